from shop.models import Author, Book


def query_per_row():
    counts = {}
    for author in Author.objects.all():
        counts[author.name] = Book.objects.filter(author=author).count()
    return counts

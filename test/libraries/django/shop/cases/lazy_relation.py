from shop.models import Book


def lazy_relation():
    lines = []
    for book in Book.objects.all():
        lines.append(f"{book.title} by {book.author.name}")
    return lines

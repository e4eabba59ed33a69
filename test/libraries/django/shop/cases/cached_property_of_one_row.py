from shop.models import Author, Book


def cached_property_of_one_row():
    author = Author.objects.get(pk=1)
    return [book.title in author.titles for book in Book.objects.all()]

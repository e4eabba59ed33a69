from shop.models import Book


def column_within_only():
    return [(book.id, book.title) for book in Book.objects.only("title")]

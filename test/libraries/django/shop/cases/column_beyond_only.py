from shop.models import Book


def column_beyond_only():
    return [book.stock for book in Book.objects.only("title")]

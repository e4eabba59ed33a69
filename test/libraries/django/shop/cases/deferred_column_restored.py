from shop.models import Book


def deferred_column_restored():
    return [book.title for book in Book.objects.defer("title").defer(None)]

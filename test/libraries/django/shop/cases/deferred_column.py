from shop.models import Book


def deferred_column():
    return [book.title for book in Book.objects.defer("title").order_by("id")]

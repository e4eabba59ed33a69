from shop.models import Book


def key_beyond_only():
    return [book.author_id for book in Book.objects.only("title")]

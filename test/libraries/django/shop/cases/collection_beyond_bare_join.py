from shop.models import Book


def collection_beyond_bare_join():
    return [len(book.reviews.all()) for book in Book.objects.select_related()]

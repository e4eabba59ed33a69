from shop.models import Book


def cleared_join():
    return [book.author.name for book in Book.objects.select_related("author").select_related(None)]

from shop.models import Author, Book


def early_exit():
    for book in Book.objects.all():
        if book.stock == 0:
            return Author.objects.get(pk=book.author_id).name
    return None

from shop.models import Book


def helper_with_rows():
    return titles_of(Book.objects.values_list("id", flat=True))


def titles_of(book_ids):
    return [Book.objects.get(pk=book_id).title for book_id in book_ids]

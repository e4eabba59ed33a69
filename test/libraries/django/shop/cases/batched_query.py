from shop.models import Author, Book


def batched_query():
    books = list(Book.objects.all())
    authors = Author.objects.in_bulk({book.author_id for book in books})
    return [authors[book.author_id].name for book in books]

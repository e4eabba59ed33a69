from shop.models import Book


def bulk_update():
    books = list(Book.objects.filter(stock=0))
    for book in books:
        book.stock = 10
    return Book.objects.bulk_update(books, ["stock"])

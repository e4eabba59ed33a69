from shop.models import Book


def save_per_row():
    for book in Book.objects.filter(stock=0):
        book.stock = 10
        book.save()

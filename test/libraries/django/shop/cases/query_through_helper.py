from shop.models import Book, Review


def query_through_helper():
    return {book.title: best_rating(book.id) for book in Book.objects.all()}


def best_rating(book_id):
    return Review.objects.filter(book_id=book_id).order_by("-stars").first().stars

from shop.models import Book


def last_of_ordered_model():
    return [book.reviews.last().stars for book in Book.objects.prefetch_related("reviews")]

from shop.models import Book


def first_of_ordered_model():
    return [book.reviews.first().stars for book in Book.objects.prefetch_related("reviews")]

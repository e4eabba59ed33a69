from shop.models import Review


def joined_column_beyond_only():
    reviews = Review.objects.select_related("book").only("stars", "book__title")
    return [review.book.stock for review in reviews]

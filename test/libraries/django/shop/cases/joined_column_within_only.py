from shop.models import Review


def joined_column_within_only():
    reviews = Review.objects.select_related("book").only("stars", "book__title")
    return [review.book.title for review in reviews]

from shop.models import Review


def relation_beyond_the_join():
    return [review.book.author.name for review in Review.objects.select_related("book")]

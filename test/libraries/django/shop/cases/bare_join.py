from shop.models import Review


def bare_join():
    return [review.book.author.name for review in Review.objects.select_related()]

from shop.models import Author


def first_of_unsorted_prefetch():
    return [author.books.first().stock for author in Author.objects.prefetch_related("books")]

from django.db.models import Prefetch

from shop.models import Author, Book


def first_of_sorted_prefetch():
    authors = Author.objects.prefetch_related(Prefetch("books", Book.objects.order_by("-stock")))
    return [author.books.first().stock for author in authors]

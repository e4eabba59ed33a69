from django.db.models import Prefetch

from shop.models import Author


def manager_beside_prefetch_attribute():
    authors = Author.objects.prefetch_related(Prefetch("books", to_attr="shelf"))
    return [author.books.count() for author in authors]

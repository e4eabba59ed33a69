from django.db.models import Prefetch

from shop.models import Author


def prefetch_into_attribute():
    authors = Author.objects.prefetch_related(Prefetch("books", to_attr="shelf"))
    return [len(author.shelf) for author in authors]

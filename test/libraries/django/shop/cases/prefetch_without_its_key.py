from django.db.models import Prefetch

from shop.models import Author, Book


def prefetch_without_its_key():
    return len(Author.objects.prefetch_related(Prefetch("books", Book.objects.only("title"))))

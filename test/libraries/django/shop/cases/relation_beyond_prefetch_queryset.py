from django.db.models import Prefetch

from shop.models import Author, Book


def relation_beyond_prefetch_queryset():
    authors = Author.objects.prefetch_related(Prefetch("books", Book.objects.order_by("title")))
    return [book.reviews.count() for author in authors for book in author.books.all()]

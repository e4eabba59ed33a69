from django.db.models import prefetch_related_objects

from shop.models import Author


def prefetch_for_all_rows():
    authors = list(Author.objects.all())
    prefetch_related_objects(authors, "books")
    return [author.books.count() for author in authors]

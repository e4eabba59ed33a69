from django.db.models import prefetch_related_objects

from shop.models import Author


def prefetch_for_each_row():
    for author in Author.objects.all():
        prefetch_related_objects([author], "books")

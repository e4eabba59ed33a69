from shop.models import Author


def order_of_prefetched_collection():
    authors = Author.objects.prefetch_related("books")
    return [[book.title for book in author.books.order_by("title")] for author in authors]

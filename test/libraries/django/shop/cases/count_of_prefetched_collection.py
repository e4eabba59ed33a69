from shop.models import Author


def count_of_prefetched_collection():
    return {author.name: author.books.count() for author in Author.objects.prefetch_related("books")}

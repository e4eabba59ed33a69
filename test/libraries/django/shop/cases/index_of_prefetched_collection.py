from shop.models import Author


def index_of_prefetched_collection():
    return [author.books.all()[0].title for author in Author.objects.prefetch_related("books")]

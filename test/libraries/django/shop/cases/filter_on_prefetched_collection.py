from shop.models import Author


def filter_on_prefetched_collection():
    authors = Author.objects.prefetch_related("books")
    return {author.name: [book.title for book in author.books.filter(stock__gt=0)] for author in authors}

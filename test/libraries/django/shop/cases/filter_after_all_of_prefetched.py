from shop.models import Author


def filter_after_all_of_prefetched():
    authors = Author.objects.prefetch_related("books")
    return [author.books.all().filter(stock=0).count() for author in authors]

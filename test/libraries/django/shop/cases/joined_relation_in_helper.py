from shop.models import Book


def joined_relation_in_helper():
    return [byline(book) for book in Book.objects.select_related("author")]


def byline(book):
    return f"by {book.author.name}"

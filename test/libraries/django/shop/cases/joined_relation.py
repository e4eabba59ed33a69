from shop.models import Book


def joined_relation():
    return [f"{book.title} by {book.author.name}" for book in Book.objects.select_related("author")]

from shop.models import Book


def lazy_relation_in_helper():
    return [describe(book) for book in Book.objects.all()]


def describe(book):
    return {"title": book.title, "author": book.author.name}

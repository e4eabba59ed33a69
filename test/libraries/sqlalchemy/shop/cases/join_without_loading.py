from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author, Book


def join_without_loading(session: Session):
    books = session.scalars(select(Book).join(Book.author).order_by(Author.name))
    return [book.author.name for book in books]

from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from shop.models import Book


def joined_relation(session: Session):
    books = session.scalars(select(Book).options(joinedload(Book.author)))
    return [f"{book.title} by {book.author.name}" for book in books]

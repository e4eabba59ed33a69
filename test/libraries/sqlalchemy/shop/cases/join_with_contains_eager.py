from sqlalchemy import select
from sqlalchemy.orm import Session, contains_eager

from shop.models import Book


def join_with_contains_eager(session: Session):
    query = select(Book).join(Book.author).options(contains_eager(Book.author))
    return [book.author.name for book in session.scalars(query)]

from sqlalchemy import select
from sqlalchemy.orm import Session, load_only

from shop.models import Book


def column_within_load_only(session: Session):
    return [(book.id, book.title) for book in session.scalars(select(Book).options(load_only(Book.title)))]

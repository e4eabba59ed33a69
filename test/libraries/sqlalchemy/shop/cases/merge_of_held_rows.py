from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def merge_of_held_rows(session: Session):
    books = session.query(Book).all()
    return [session.merge(book).title for book in books]

from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def read_after_flush(session: Session):
    books = session.query(Book).all()
    session.flush()
    return [book.title for book in books]

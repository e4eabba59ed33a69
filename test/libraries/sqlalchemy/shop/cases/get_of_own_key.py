from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def get_of_own_key(session: Session):
    books = session.scalars(select(Book).where(Book.stock > 0)).all()
    return [session.get(Book, book.id).title for book in books]

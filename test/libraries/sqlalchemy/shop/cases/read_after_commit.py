from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def read_after_commit(session: Session):
    books = session.scalars(select(Book)).all()
    session.commit()
    return [book.title for book in books]

from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def method_after_commit(session: Session):
    books = session.scalars(select(Book)).all()
    session.commit()
    return [book.label() for book in books]

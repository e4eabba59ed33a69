from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def read_before_commit(session: Session):
    books = session.scalars(select(Book)).all()
    titles = [book.title for book in books]
    session.commit()
    return titles

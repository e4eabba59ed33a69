from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def query_again_after_commit(session: Session):
    books = session.scalars(select(Book)).all()
    session.commit()
    session.scalars(select(Book)).all()
    return [book.title for book in books]

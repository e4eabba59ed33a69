from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def list_after_commit(session: Session):
    books = list(session.scalars(select(Book)))
    for book in books:
        book.stock += 1
    session.commit()
    titles = []
    for book in books:
        titles.append(book.title)
    return titles

from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author, Book


def early_exit(session: Session):
    for book in session.scalars(select(Book)).all():
        if book.stock == 0:
            return session.get(Author, book.author_id).name
    return None

from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def commit_after_loop(session: Session):
    for book in session.scalars(select(Book).where(Book.stock == 0)):
        book.stock = 10
    session.commit()

from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def commit_per_row(session: Session):
    for book in session.scalars(select(Book).where(Book.stock == 0)).all():
        book.stock = 10
        session.commit()

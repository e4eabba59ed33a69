from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def shared_parent(session: Session):
    return [book.author.name for book in session.scalars(select(Book).where(Book.author_id == 1))]

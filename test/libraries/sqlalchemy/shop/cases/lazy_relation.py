from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def lazy_relation(session: Session):
    lines = []
    for book in session.scalars(select(Book)):
        lines.append(f"{book.title} by {book.author.name}")
    return lines

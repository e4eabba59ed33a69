from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author, Book


def relation_to_dropped_rows(session: Session):
    session.scalars(select(Author)).all()
    return [book.author.name for book in session.scalars(select(Book))]

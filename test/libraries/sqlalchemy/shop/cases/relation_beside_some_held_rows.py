from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author, Book


def relation_beside_some_held_rows(session: Session):
    first = session.scalars(select(Author).where(Author.name == "Author 1")).all()
    return [book.author.name for book in session.scalars(select(Book))], len(first)

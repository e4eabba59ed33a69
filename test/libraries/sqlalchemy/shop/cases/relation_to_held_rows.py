from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author, Book


def relation_to_held_rows(session: Session):
    books = session.scalars(select(Book)).all()
    authors = session.scalars(select(Author).where(Author.id.in_([book.author_id for book in books]))).all()
    return [book.author.name for book in books], len(authors)

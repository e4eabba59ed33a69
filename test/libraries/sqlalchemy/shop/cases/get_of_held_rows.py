from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author, Book


def get_of_held_rows(session: Session):
    authors = session.scalars(select(Author)).all()
    names = [session.get(Author, book.author_id).name for book in session.scalars(select(Book)).all()]
    return names, len(authors)

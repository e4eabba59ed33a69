from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author, Book


def get_of_foreign_key(session: Session):
    return [session.get(Author, book.author_id).name for book in session.scalars(select(Book)).all()]

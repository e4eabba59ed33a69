from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def helper_with_rows(session: Session):
    return titles_of(session, session.scalars(select(Book.id)).all())


def titles_of(session: Session, book_ids):
    return [session.get(Book, book_id).title for book_id in book_ids]

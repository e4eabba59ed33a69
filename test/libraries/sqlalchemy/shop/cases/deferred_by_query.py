from sqlalchemy import select
from sqlalchemy.orm import Session, defer

from shop.models import Book


def deferred_by_query(session: Session):
    return [book.title for book in session.query(Book).options(defer(Book.title)).all()]

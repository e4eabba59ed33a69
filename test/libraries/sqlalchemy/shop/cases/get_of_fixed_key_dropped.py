from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book, Setting


def get_of_fixed_key_dropped(session: Session):
    return [book.title + session.get(Setting, "currency").content for book in session.scalars(select(Book)).all()]

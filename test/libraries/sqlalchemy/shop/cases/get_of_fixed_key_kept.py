from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book, Setting


def get_of_fixed_key_kept(session: Session):
    labels = []
    for book in session.scalars(select(Book)).all():
        currency = session.get(Setting, "currency")
        labels.append(book.title + currency.content)
    return labels

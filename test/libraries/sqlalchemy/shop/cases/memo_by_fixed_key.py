from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book, Setting


def memo_by_fixed_key(session: Session):
    currency = None
    labels = []
    for book in session.scalars(select(Book)).all():
        if currency is None:
            currency = session.scalar(select(Setting.content).where(Setting.name == "currency"))
        labels.append(f"{book.title} ({currency})")
    return labels

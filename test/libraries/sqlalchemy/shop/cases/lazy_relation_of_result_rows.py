from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def lazy_relation_of_result_rows(session: Session):
    return [book.author.name for book in session.execute(select(Book)).scalars().all()]

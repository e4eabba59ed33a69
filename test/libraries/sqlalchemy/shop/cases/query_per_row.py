from sqlalchemy import func, select
from sqlalchemy.orm import Session

from shop.models import Author, Book


def query_per_row(session: Session):
    counts = {}
    for author in session.scalars(select(Author)).all():
        counts[author.name] = session.scalar(select(func.count(Book.id)).where(Book.author_id == author.id))
    return counts

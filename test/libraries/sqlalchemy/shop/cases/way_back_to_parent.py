from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from shop.models import Author


def way_back_to_parent(session: Session):
    authors = session.query(Author).options(selectinload(Author.books)).all()
    return [book.author.name for author in authors for book in author.books]

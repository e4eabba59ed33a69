from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from shop.models import Author


def relation_beyond_the_load(session: Session):
    authors = session.scalars(select(Author).options(selectinload(Author.books)))
    return [len(book.reviews) for author in authors for book in author.books]

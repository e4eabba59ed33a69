from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from shop.models import Author


def loaded_collection_in_helper(session: Session):
    authors = session.scalars(select(Author).options(selectinload(Author.books)))
    return [bibliography(author) for author in authors]


def bibliography(author):
    return [book.title for book in author.books]

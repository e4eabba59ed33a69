from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author


def lazy_collection_in_helper(session: Session):
    return [describe(author) for author in session.scalars(select(Author))]


def describe(author):
    return {"name": author.name, "books": len(author.books)}

from sqlalchemy import select
from sqlalchemy.orm import Session, immediateload

from shop.models import Author


def immediate_load(session: Session):
    return [len(author.books) for author in session.scalars(select(Author).options(immediateload(Author.books)))]

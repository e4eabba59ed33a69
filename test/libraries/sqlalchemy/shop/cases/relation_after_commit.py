from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from shop.models import Author


def relation_after_commit(session: Session):
    authors = session.scalars(select(Author).options(selectinload(Author.books))).all()
    session.commit()
    return [len(author.books) for author in authors]

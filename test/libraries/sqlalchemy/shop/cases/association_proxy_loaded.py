from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from shop.models import Author


def association_proxy_loaded(session: Session):
    return [list(author.titles) for author in session.scalars(select(Author).options(selectinload(Author.books)))]

from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author


def association_proxy_read(session: Session):
    return [list(author.titles) for author in session.scalars(select(Author))]

from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Review


def deferred_by_mapping(session: Session):
    return [review.percent for review in session.scalars(select(Review))]

from sqlalchemy import select
from sqlalchemy.orm import Session, undefer

from shop.models import Review


def undeferred_column(session: Session):
    return [review.percent for review in session.scalars(select(Review).options(undefer(Review.percent)))]

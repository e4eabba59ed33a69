from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from shop.models import Review


def association_proxy_half_loaded(session: Session):
    return [review.writer.name for review in session.scalars(select(Review).options(joinedload(Review.book)))]

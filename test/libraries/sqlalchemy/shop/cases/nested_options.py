from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from shop.models import Book, Review


def nested_options(session: Session):
    reviews = session.scalars(select(Review).options(joinedload(Review.book).options(joinedload(Book.author))))
    return [review.book.author.name for review in reviews]

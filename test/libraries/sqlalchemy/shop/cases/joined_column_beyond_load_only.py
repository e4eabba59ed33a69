from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload, load_only

from shop.models import Book, Review


def joined_column_beyond_load_only(session: Session):
    reviews = session.scalars(select(Review).options(joinedload(Review.book).load_only(Book.title)))
    return [review.book.stock for review in reviews]

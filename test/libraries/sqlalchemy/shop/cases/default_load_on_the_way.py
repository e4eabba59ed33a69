from sqlalchemy import select
from sqlalchemy.orm import Session, defaultload, joinedload

from shop.models import Book, Review


def default_load_on_the_way(session: Session):
    reviews = session.scalars(select(Review).options(defaultload(Review.book).joinedload(Book.author)))
    return [review.book.author.name for review in reviews]

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from shop.models import Book, Review


def query_through_helper(session: Session):
    return {book.title: best_rating(session, book.id) for book in session.scalars(select(Book)).all()}


def best_rating(session: Session, book_id):
    return session.scalar(select(func.max(Review.stars)).where(Review.book_id == book_id))

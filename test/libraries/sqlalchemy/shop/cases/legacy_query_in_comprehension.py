from sqlalchemy.orm import Session

from shop.models import Book, Review


def legacy_query_in_comprehension(session: Session):
    return [session.query(Review).filter_by(book_id=book.id).count() for book in session.query(Book).all()]

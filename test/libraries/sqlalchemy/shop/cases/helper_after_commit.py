from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


def helper_after_commit(session: Session):
    def title_of(book):
        return book.title
    
    books = session.query(Book).all()
    session.commit()
    return [title_of(book) for book in books]

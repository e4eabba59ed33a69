from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from shop.models import Book
from shop.schemas import BookOut


def pydantic_nested_joined(session: Session):
    books = session.scalars(select(Book).options(joinedload(Book.author))).all()
    return [BookOut.model_validate(book).model_dump() for book in books]

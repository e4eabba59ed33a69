from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book
from shop.schemas import BookOut


def pydantic_nested(session: Session):
    books = session.scalars(select(Book)).all()
    return [BookOut.model_validate(book).model_dump() for book in books]

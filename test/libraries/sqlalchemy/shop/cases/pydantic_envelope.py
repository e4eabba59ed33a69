from pydantic import BaseModel
from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book
from shop.schemas import BookOut


class Shelf(BaseModel):
    books: list[BookOut]


def pydantic_envelope(session: Session):
    return Shelf(books=session.scalars(select(Book)).all()).model_dump()

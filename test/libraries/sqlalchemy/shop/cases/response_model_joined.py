from fastapi import FastAPI
from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from shop.models import Book
from shop.schemas import BookOut, body_of


def response_model_joined(session: Session):
    app = FastAPI()

    @app.get("/", response_model=list[BookOut])
    async def books():
        return session.scalars(select(Book).options(joinedload(Book.author))).all()

    return body_of(app)

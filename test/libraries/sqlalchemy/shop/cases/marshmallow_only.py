from marshmallow import Schema, fields
from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


class AuthorSchema(Schema):
    name = fields.String()


class BookSchema(Schema):
    title = fields.String()
    author = fields.Nested(AuthorSchema)


def marshmallow_only(session: Session):
    return BookSchema(only=["title"]).dump(session.scalars(select(Book)).all(), many=True)

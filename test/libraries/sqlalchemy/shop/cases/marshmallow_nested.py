from marshmallow import Schema, fields
from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Book


class AuthorSchema(Schema):
    name = fields.String()


class BookSchema(Schema):
    title = fields.String()
    author = fields.Nested(AuthorSchema)


def marshmallow_nested(session: Session):
    return BookSchema(many=True).dump(session.scalars(select(Book)).all())

from shop.models import Book
from shop.pages import pages
from sqlalchemy import select
from sqlalchemy.orm import joinedload


def template_macro_joined(session):
    rows = session.scalars(select(Book).options(joinedload(Book.author))).all()
    return pages.get_template("template_macro_joined.html").render(rows=rows)

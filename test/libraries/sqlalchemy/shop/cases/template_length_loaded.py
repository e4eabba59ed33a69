from shop.models import Author
from shop.pages import pages
from sqlalchemy import select
from sqlalchemy.orm import selectinload


def template_length_loaded(session):
    rows = session.scalars(select(Author).options(selectinload(Author.books))).all()
    return pages.get_template("template_length_loaded.html").render(rows=rows)

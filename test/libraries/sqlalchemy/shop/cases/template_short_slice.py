from shop.models import Book
from shop.pages import pages
from sqlalchemy import select


def template_short_slice(session):
    rows = session.scalars(select(Book)).all()
    return pages.get_template("template_short_slice.html").render(rows=rows)

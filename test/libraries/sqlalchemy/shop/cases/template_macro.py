from shop.models import Book
from shop.pages import pages
from sqlalchemy import select


def template_macro(session):
    rows = session.scalars(select(Book)).all()
    return pages.get_template("template_macro.html").render(rows=rows)

from shop.models import Book
from shop.pages import pages
from sqlalchemy import select


def template_relation(session):
    rows = session.scalars(select(Book)).all()
    return pages.get_template("template_relation.html").render(rows=rows)

from shop.models import Author
from shop.pages import pages
from sqlalchemy import select


def template_filter_by_attribute(session):
    rows = session.scalars(select(Author)).all()
    return pages.get_template("template_filter_by_attribute.html").render(rows=rows)

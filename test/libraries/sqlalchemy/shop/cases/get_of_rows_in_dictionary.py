from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author


def get_of_rows_in_dictionary(session: Session):
    by_id = {author.id: author for author in session.query(Author).all()}
    return [session.get(Author, key).name for key in by_id]

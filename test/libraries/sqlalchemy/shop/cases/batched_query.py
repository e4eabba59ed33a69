from sqlalchemy import select
from sqlalchemy.orm import Session

from shop.models import Author, Book


def batched_query(session: Session):
    books = session.scalars(select(Book)).all()
    query = select(Author).where(Author.id.in_({book.author_id for book in books}))
    names = {author.id: author.name for author in session.scalars(query)}
    return [names[book.author_id] for book in books]

import graphene

from shop.cases.shared import answer
from shop.models import Author


class PrefetchedAuthor(graphene.ObjectType):
    value = graphene.String()

    @staticmethod
    def resolve_value(root: Author, info):
        return ", ".join(book.title for book in root.books.all())


class Query(graphene.ObjectType):
    prefetched = graphene.List(PrefetchedAuthor)

    def resolve_prefetched(root, info):
        return Author.objects.prefetch_related("books")


def prefetched_relation():
    return answer(Query, "{ prefetched { value } }")

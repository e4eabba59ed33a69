import graphene

from shop.cases.shared import answer
from shop.models import Book


class LazyBook(graphene.ObjectType):
    value = graphene.String()

    @staticmethod
    def resolve_value(root: Book, info):
        return root.author.name


class Query(graphene.ObjectType):
    lazy = graphene.List(LazyBook)

    def resolve_lazy(root, info):
        return Book.objects.all()


def lazy_relation():
    return answer(Query, "{ lazy { value } }")

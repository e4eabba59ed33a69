import graphene

from shop.cases.shared import answer
from shop.models import Book


class JoinedBook(graphene.ObjectType):
    value = graphene.String()

    @staticmethod
    def resolve_value(root: Book, info):
        return root.author.name


class Query(graphene.ObjectType):
    joined = graphene.List(JoinedBook)

    def resolve_joined(root, info):
        return Book.objects.select_related("author")


def joined_relation():
    return answer(Query, "{ joined { value } }")

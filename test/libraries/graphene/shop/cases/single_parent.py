import graphene

from shop.cases.shared import answer
from shop.models import Author


class OneAuthor(graphene.ObjectType):
    value = graphene.String()

    @staticmethod
    def resolve_value(root: Author, info):
        return root.books.filter(title__gt="").count()


class Query(graphene.ObjectType):
    first = graphene.Field(OneAuthor)

    def resolve_first(root, info):
        return Author.objects.get(pk=1)


def single_parent():
    return answer(Query, "{ first { value } }")

import graphene

from shop.cases.shared import answer
from shop.models import Author


class CountedAuthor(graphene.ObjectType):
    value = graphene.String()

    @staticmethod
    def resolve_value(root: Author, info):
        return root.books.filter(title__gt="").count()


class Query(graphene.ObjectType):
    counted = graphene.List(CountedAuthor)

    def resolve_counted(root, info):
        return Author.objects.all()


def count_per_parent():
    return answer(Query, "{ counted { value } }")

import graphene


def answer(root, document):
    result = graphene.Schema(query=root).execute(document)
    if result.errors:
        raise result.errors[0]
    return result.data

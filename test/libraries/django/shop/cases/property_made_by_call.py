from shop.models import Author


def property_made_by_call():
    return [author.book_count for author in Author.objects.all()]

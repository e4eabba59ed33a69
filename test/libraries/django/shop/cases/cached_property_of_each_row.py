from shop.models import Author


def cached_property_of_each_row():
    return [author.titles for author in Author.objects.all()]

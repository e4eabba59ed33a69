from django.contrib.syndication.views import Feed
from django.test import RequestFactory
from shop.models import Review


class Reviews(Feed):
    link = item_link = "/"

    def items(self):
        return Review.objects.select_related("book")


def feed_items_joined():
    return Reviews()(RequestFactory().get("/")).status_code

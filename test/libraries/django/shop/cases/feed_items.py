from django.contrib.syndication.views import Feed
from django.test import RequestFactory
from shop.models import Review


class Reviews(Feed):
    link = item_link = "/"

    def items(self):
        return Review.objects.all()


def feed_items():
    return Reviews()(RequestFactory().get("/")).status_code

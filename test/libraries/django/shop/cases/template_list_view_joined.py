from django.test import RequestFactory
from django.views.generic import ListView
from shop.models import Book


class Books(ListView):
    model = Book
    template_name = "template_list_view_joined.html"

    def get_queryset(self):
        return super().get_queryset().select_related("author")


def template_list_view_joined():
    return Books.as_view()(RequestFactory().get("/")).rendered_content

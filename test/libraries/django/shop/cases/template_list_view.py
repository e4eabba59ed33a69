from django.test import RequestFactory
from django.views.generic import ListView
from shop.models import Book


class Books(ListView):
    model = Book
    template_name = "template_list_view.html"


def template_list_view():
    return Books.as_view()(RequestFactory().get("/")).rendered_content

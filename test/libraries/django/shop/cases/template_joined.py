from django.template.loader import render_to_string
from shop.models import Book


def template_joined():
    return render_to_string("template_joined.html", {"rows": Book.objects.select_related("author")})

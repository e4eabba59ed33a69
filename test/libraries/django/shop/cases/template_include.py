from django.template.loader import render_to_string
from shop.models import Book


def template_include():
    return render_to_string("template_include.html", {"rows": Book.objects.all()})

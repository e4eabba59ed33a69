from django.template.loader import render_to_string
from shop.models import Book


def template_key_only():
    return render_to_string("template_key_only.html", {"rows": Book.objects.all()})

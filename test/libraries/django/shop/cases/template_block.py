from django.template.loader import render_to_string
from shop.models import Book


def template_block():
    return render_to_string("template_block.html", {"rows": Book.objects.all()})

from django.template.loader import render_to_string
from shop.models import Book


def template_relation():
    return render_to_string("template_relation.html", {"rows": Book.objects.all()})

from django.template.loader import render_to_string
from shop.models import Book


def template_first_pass():
    return render_to_string("template_first_pass.html", {"rows": Book.objects.all()})

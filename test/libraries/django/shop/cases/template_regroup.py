from django.template.loader import render_to_string
from shop.models import Book


def template_regroup():
    return render_to_string("template_regroup.html", {"rows": Book.objects.all()})

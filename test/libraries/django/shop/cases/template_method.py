from django.template.loader import render_to_string
from shop.models import Author


def template_method():
    return render_to_string("template_method.html", {"rows": Author.objects.all()})

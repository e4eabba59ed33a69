from django.template.loader import render_to_string
from shop.models import Author


def template_count():
    return render_to_string("template_count.html", {"rows": Author.objects.all()})

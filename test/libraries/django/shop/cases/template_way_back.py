from django.template.loader import render_to_string
from shop.models import Author


def template_way_back():
    return render_to_string("template_way_back.html", {"rows": Author.objects.prefetch_related("books")})

from django.template.loader import render_to_string
from shop.models import Author


def template_count_prefetched():
    return render_to_string("template_count_prefetched.html", {"rows": Author.objects.prefetch_related("books")})

from django.contrib import admin
from shop.clients import cells_of
from shop.models import Book


site = admin.AdminSite()


@admin.register(Book, site=site)
class Listing(admin.ModelAdmin):
    list_display = ["title"]
    list_filter = ["reviews"]


def admin_filter_choices():
    return cells_of(Listing(Book, site))

from django.contrib import admin
from shop.clients import cells_of
from shop.models import Review


site = admin.AdminSite()


@admin.register(Review, site=site)
class Listing(admin.ModelAdmin):
    list_display = ["stars", "writer"]
    list_select_related = ["book__author"]

    def writer(self, review):
        return review.book.author.name


def admin_listed_joins():
    return cells_of(Listing(Review, site))

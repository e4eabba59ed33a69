from django.contrib import admin
from shop.clients import cells_of
from shop.models import Review


site = admin.AdminSite()


@admin.register(Review, site=site)
class Listing(admin.ModelAdmin):
    list_display = ["book", "writer"]

    def writer(self, review):
        return review.book.author.name


def admin_own_join():
    return cells_of(Listing(Review, site))

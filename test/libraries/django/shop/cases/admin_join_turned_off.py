from django.contrib import admin
from shop.clients import cells_of
from shop.models import Review


site = admin.AdminSite()


@admin.register(Review, site=site)
class Listing(admin.ModelAdmin):
    list_display = ["book", "writer"]

    def writer(self, review):
        return review.book.author.name

    def get_queryset(self, request):
        return super().get_queryset(request).select_related("book")


def admin_join_turned_off():
    return cells_of(Listing(Review, site))

from django.contrib import admin
from shop.clients import cells_of
from shop.models import Review


site = admin.AdminSite()


@admin.register(Review, site=site)
class Listing(admin.ModelAdmin):
    list_display = ["stars"]


def admin_checkbox_label():
    return cells_of(Listing(Review, site))

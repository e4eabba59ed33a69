from django.contrib import admin
from shop.clients import cells_of
from shop.models import Review


site = admin.AdminSite()


@admin.register(Review, site=site)
class Listing(admin.ModelAdmin):
    list_display = ["stars"]
    actions = None


def admin_without_checkbox():
    return cells_of(Listing(Review, site))

"""Sends a case's request to its view or its admin."""

from django.contrib.admin.templatetags.admin_list import results
from django.contrib.auth.models import User
from django.test import RequestFactory

urlpatterns = []


def answer_of(view, **arguments):
    return view(RequestFactory().get("/"), **arguments).data


def cells_of(model_admin):
    request = RequestFactory().get("/")
    request.user = User(is_superuser=True)
    changes = model_admin.get_changelist_instance(request)
    changes.formset = None
    return [list(row) for row in results(changes)]

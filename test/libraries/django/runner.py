import django
from django.conf import settings
from django.db import connection
from django.test.utils import CaptureQueriesContext
from trials import answer_trials


def call(case):
    with CaptureQueriesContext(connection) as statements:
        result = case()
    return len(statements), result


settings.configure(
    INSTALLED_APPS=["django.contrib.admin", "django.contrib.auth", "django.contrib.contenttypes", "shop"],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    ALLOWED_HOSTS=["testserver"],
    ROOT_URLCONF="shop.clients",
    REST_FRAMEWORK={"DEFAULT_AUTHENTICATION_CLASSES": [], "UNAUTHENTICATED_USER": None},
)
django.setup()
connection.ensure_connection()
answer_trials(connection.connection, call)

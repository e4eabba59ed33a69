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
    INSTALLED_APPS=["shop"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
)
django.setup()
connection.ensure_connection()
answer_trials(connection.connection, call)

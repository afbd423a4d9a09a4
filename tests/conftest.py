from importlib import import_module

import pytest
from django.apps import apps
from django.db.models.signals import post_migrate
from django.utils import translation
from hypothesis import HealthCheck, settings
from rest_framework.test import APIClient

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def reload_variant_tables(app_config, **details):
    """A test with real transactions ends by emptying every table, the course's too."""
    if (
        app_config.label == "calculations"
        and not app_config.get_model("VariantRow").objects.exists()
    ):
        import_module("calculations.migrations.0002_load_variant_tables").load_tables(apps, None)


post_migrate.connect(reload_variant_tables)


def pytest_collection_modifyitems(items):
    for item in items:
        stores = {"db", "transactional_db", "site"} & set(item.fixturenames)
        if stores or item.get_closest_marker("django_db"):
            item.add_marker("database")


@pytest.fixture(autouse=True)
def english():
    with translation.override("en"):
        yield


@pytest.fixture(params=["en", "ru", "uk"])
def language(request, english):
    with translation.override(request.param):
        yield request.param


@pytest.fixture
def api(db):
    return APIClient()

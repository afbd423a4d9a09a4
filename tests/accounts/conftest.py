import pytest
from django.contrib.auth.models import User
from django.test import Client
from rest_framework.test import APIClient

from calculations.models.accounts import ElementSet
from calculations.problems import solve
from calculations.services.element_sets import save_set
from calculations.services.saved import save_new
from calculations.services.tokens import create_token


@pytest.fixture
def password():
    return "two parallel lines"


@pytest.fixture
def user(db, password):
    return User.objects.create_user("owner", password=password)


@pytest.fixture
def stranger(db):
    return User.objects.create_user("stranger")


@pytest.fixture
def browser_of():
    def signed_in(user):
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return signed_in


@pytest.fixture
def program_of():
    return lambda user: APIClient(HTTP_AUTHORIZATION=f"Token {create_token(user, 'tests')}")


@pytest.fixture
def site(user, browser_of):
    return browser_of(user)


@pytest.fixture
def program(user, program_of):
    return program_of(user)


@pytest.fixture
def chain():
    """ω = 0.01 + 0.1·12 = 1.21 a year, and ω·T = 1.5 + 7.2 = 8.7 h a year."""
    return {
        "scheme": "T + L",
        "elements": [
            {"name": "T", "omega": 0.01, "restore_time": 150},
            {"name": "L", "omega": 0.1, "quantity": 12, "restore_time": 6},
        ],
    }


@pytest.fixture
def saved(user, chain):
    return save_new(user, "Подстанция Южная", solve("supply-scheme", chain))


@pytest.fixture
def catalogue():
    return {
        "name": "Справочник РЭС",
        "source": "Журнал отключений",
        "elements": [
            {"name": "ТМ-630", "omega": 0.02, "per": "item", "restore_time": 40},
            {"name": "ВЛ 0,4 кВ", "omega": 0.25, "per": "km", "restore_time": 4},
            {"name": 'Реле "РТ"', "p": 0.999},
        ],
    }


@pytest.fixture
def kept(user, catalogue):
    return save_set(ElementSet(owner=user), catalogue)

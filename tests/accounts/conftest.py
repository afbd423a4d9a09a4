import pytest
from django.contrib.auth.models import User
from django.test import Client
from rest_framework.test import APIClient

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

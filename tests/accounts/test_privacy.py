"""One user cannot read or change another's data. A new route is tried here without being listed."""

import re

import pytest
from django.test import Client
from rest_framework.test import APIClient

from calculations.api.accounts import urls as api_urls
from calculations.models.accounts import ApiToken, CalculationDraft, ElementSet, SavedCalculation
from calculations.problems import PROBLEMS
from calculations.services.drafts import hold
from calculations.services.saved import share
from calculations.services.tokens import create_token
from calculations.web.accounts import urls as web_urls
from tests.accounts.forms import visit

METHODS = ("get", "post", "put", "patch", "delete")
SECRETS = ("Южная", "Справочник", "Журнал", "ТМ-630", "Private")
BODY = {"name": "taken over"}


def routes(patterns, prefix):
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        yield from (
            routes(pattern.url_patterns, route) if hasattr(pattern, "url_patterns") else [route]
        )


ROUTES = [*routes(web_urls.urlpatterns, "/"), *routes(api_urls.urlpatterns, "/api/v1/")]
PARTICULAR = [route for route in ROUTES if re.search(":(pk|key)>", route)]


@pytest.fixture
def address(user, saved, kept, chain):
    """Fills a route in with the owner's data."""
    create_token(user, "Private")
    draft = hold(user, PROBLEMS["supply-scheme"], chain | {"scheme": "Private"})
    share(saved)
    keys = {
        "tokens": user.api_tokens.get(name="Private").pk,
        "element-sets": kept.pk,
        "drafts": draft.key,
        "link/calculations": saved.share_key,
    }

    def filled(route):
        key = next((key for word, key in keys.items() if word in route), saved.pk)
        return re.sub("<.*?>", str(key), route.replace("<slug:slug>", "supply-scheme"))

    return filled


def stored(user):
    kinds = (SavedCalculation, ElementSet, ApiToken, CalculationDraft)
    return [list(kind.objects.filter(owner=user).values()) for kind in kinds]


@pytest.mark.parametrize("route", ROUTES)
def test_others_read_and_change_nothing(route, address, user, stranger, browser_of, program_of):
    url, before = address(route), stored(user)
    if route.startswith("/link/calculations/"):  # its key is the permission; its number is not
        url = re.sub("(?<=calculations/)[^/]+", str(before[0][0]["id"]), url)
    is_api = route.startswith("/api/")
    others = (program_of(stranger), APIClient()) if is_api else (browser_of(stranger), Client())
    for client in others:
        for method in METHODS:
            response = getattr(client, method)(url, None if method == "get" else BODY, follow=True)
            assert response.status_code < 500
            assert not [word for word in SECRETS if word in response.content.decode()]
    assert stored(user) == before
    assert not SavedCalculation.objects.filter(owner=stranger).exists()


@pytest.mark.parametrize("route", PARTICULAR)
def test_the_same_address_works_for_the_owner(route, address, site, program):
    client = program if route.startswith("/api/") else site
    response = client.get(address(route))
    if response.status_code == 405:
        response = client.post(address(route))
    assert response.status_code in (200, 201, 302)
    assert not response.get("Location", "").startswith("/sign-in/")


def test_a_link_lets_nobody_change_anything(address, user, stranger, browser_of):
    before = stored(user)
    page = visit(browser_of(stranger), address("/link/calculations/<slug:key>/calculator/"))
    page.press("Calculate", {"scheme": "T", "save": ""})
    assert stored(user) == before


@pytest.mark.parametrize("button", ["open", "show", "add", "all"])
def test_the_picker_reads_no_set_of_anothers(kept, stranger, browser_of, client, button):
    fields = {f"elements.pick.{field}": kept.pk for field in ("set", "shown")}
    fields |= {"edit": f"elements.pick-{button}"}
    for other in (browser_of(stranger), client):
        html = other.post("/calculators/supply-scheme/", fields).content.decode()
        assert not [word for word in SECRETS if word in html]

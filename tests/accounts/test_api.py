import re

import pytest
from rest_framework.test import APIClient

from calculations.models.accounts import ApiToken, ElementSet, SavedCalculation
from tests.accounts.forms import visit
from tests.support import close

CALCULATIONS, SETS = "/api/v1/calculations/", "/api/v1/element-sets/"


def faulty(response):
    assert response.status_code == 400
    return [error["field"] for error in response.data["errors"]]


def test_a_token_is_shown_once_stored_hashed_and_revoked(site):
    page = visit(site, "/account/").press("Create a token", {"name": "script"})
    secret = re.search("rel_[0-9a-f]{64}", page.html)[0]
    assert secret not in visit(site, "/account/").html
    assert secret[4:20] not in str(ApiToken.objects.values().get())
    program = APIClient(HTTP_AUTHORIZATION=f"Bearer {secret}")
    assert program.get(CALCULATIONS).status_code == 200
    assert ApiToken.objects.get().last_used
    page.press("Revoke")
    assert program.get(CALCULATIONS).status_code == 401


def test_a_deactivated_users_token_stops(program, user):
    user.is_active = False
    user.save()
    assert program.get(CALCULATIONS).status_code == 401


def test_a_browsers_session_is_no_token(site):
    assert site.get(CALCULATIONS).status_code == 401


def test_a_calculation_from_saving_to_deleting(program, client, chain):
    body = {"name": "Ввод №1", "problem": "supply-scheme", "inputs": chain}
    made = program.post(CALCULATIONS, body)
    assert (made.status_code, made.data["results"]["omega"]["value"]) == (201, close(1.21))
    address = f"{CALCULATIONS}{made.data['id']}/"
    assert [found["id"] for found in program.get(CALCULATIONS + "?q=ВВОД").data] == [
        made.data["id"]
    ]
    assert program.get(CALCULATIONS + "?q=вывод").data == []

    edited = program.patch(address, {"inputs": chain | {"scheme": "T"}}).data
    assert (edited["name"], edited["results"]["omega"]["value"]) == ("Ввод №1", close(0.01))
    link = program.post(address + "share/").data["share_url"]
    assert program.post(address + "share/").data["share_url"] == link
    assert client.get(link).status_code == 200
    program.delete(address + "share/")
    assert client.get(link).status_code == 404

    assert program.post(address + "duplicate/").data["name"] == "Ввод №1 (copy)"
    document = program.get(address + "export/").data
    assert program.delete(address).status_code == 204
    assert program.get(address).status_code == 404
    assert program.post(CALCULATIONS + "import/", document).data["inputs"] == edited["inputs"]


def test_a_new_name_alone_keeps_the_results(program, saved):
    SavedCalculation.objects.update(results={}, inputs={"gone": 1})
    renamed = program.patch(f"{CALCULATIONS}{saved.pk}/", {"name": "new"}).data
    assert (renamed["name"], renamed["results"]) == ("new", {})


@pytest.mark.parametrize(
    ("body", "fields"),
    [
        ([], [""]),
        ({"name": None, "problem": 5}, ["name", "problem"]),
        ({"results": {}}, ["results"]),
        ({"inputs": {"scheme": "A"}}, ["inputs.elements"]),
    ],
)
def test_a_bad_change_names_its_fields_and_changes_nothing(program, saved, body, fields):
    assert faulty(program.patch(f"{CALCULATIONS}{saved.pk}/", body)) == fields
    assert SavedCalculation.objects.get().modified == saved.modified


def test_a_set_from_making_to_deleting(program, catalogue):
    made = program.post(SETS, catalogue)
    address = f"{SETS}{made.data['id']}/"
    assert made.status_code == 201
    assert program.get(address).data.items() >= catalogue.items()
    assert [found["name"] for found in program.get(SETS + "?q=рэс").data] == [catalogue["name"]]
    assert faulty(program.patch(address, {"elements": [{"name": "A", "q": 2}]})) == ["elements.0.q"]
    changed = program.patch(address, {"source": ""}).data
    assert (changed["source"], changed["elements"]) == ("", catalogue["elements"])
    assert program.delete(address).status_code == 204
    assert not ElementSet.objects.exists()


def test_the_starter_set_needs_no_account(api):
    starter = api.get(SETS + "starter/", HTTP_ACCEPT_LANGUAGE="uk").data
    assert "навчальні дані" in starter["name"]
    assert starter["elements"][0].items() >= {"omega": 0.08, "per": "km"}.items()


@pytest.mark.parametrize("number", ["0", "9" * 30])
def test_an_impossible_number_is_not_found(program, site, number):
    assert {program.get(f"{route}{number}/").status_code for route in (CALCULATIONS, SETS)} == {404}
    assert {site.get(f"/{page}/{number}/").status_code for page in ("saved", "element-sets")} == {
        404
    }

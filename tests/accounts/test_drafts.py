from datetime import timedelta

import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import F

from calculations.models.accounts import CalculationDraft, SavedCalculation
from calculations.problems import PROBLEMS
from calculations.services import drafts
from tests.accounts.forms import Page, visit
from tests.support import close

CALCULATOR = "/calculators/supply-scheme/?example=3.1"


def start_saving(client, length="20"):
    solved = visit(client, CALCULATOR).press("Calculate", {"elements.1.quantity": length})
    return solved.press("Save")


def test_a_calculation_survives_signing_in_and_a_wrong_password(client, user, password):
    page = start_saving(client)
    assert page.url.startswith("/sign-in/")
    page = page.press("Sign in", {"username": "owner", "password": "wrong"})
    page.press("Sign in", {"password": password}).press("Save")
    saved = SavedCalculation.objects.get(owner=user)
    assert saved.results["omega"]["value"] == close(2.03)
    assert not CalculationDraft.objects.exists()


def test_a_calculation_survives_signing_up(client, db, password):
    onward = start_saving(client).response.context["next"]
    page = visit(client, f"/sign-up/?next={onward}")
    typed = {"username": "new", "password1": password, "password2": password}
    page.press("Create an account", typed).press("Save")
    assert SavedCalculation.objects.get().inputs["elements"][1]["quantity"] == 20


def test_two_tabs_keep_their_own_calculations(site):
    first, second = start_saving(site, "1"), start_saving(site, "2")
    first.press("Save", {"name": "1"})
    second.press("Save", {"name": "2"})
    lengths = {s.name: s.inputs["elements"][1]["quantity"] for s in SavedCalculation.objects.all()}
    assert lengths == {"1": 1, "2": 2}


def test_a_double_click_saves_once(site):
    naming = start_saving(site)
    naming.press("Save")
    assert naming.press("Save").url == "/saved/"
    assert SavedCalculation.objects.count() == 1


@pytest.mark.parametrize("typed", ["twelve", "a\0b", "1,2,"])
def test_an_unfinished_form_comes_back_after_signing_in(client, user, password, typed):
    fields = visit(client, CALCULATOR).fields | {"elements.1.quantity": typed}
    sent = client.post("/sign-in/from/supply-scheme/", fields | {"edit": ""}, follow=True)
    page = Page(sent).press("Sign in", {"username": "owner", "password": password})
    assert page.fields | {"csrfmiddlewaretoken": ""} == fields | {"csrfmiddlewaretoken": ""}
    CalculationDraft.objects.all().delete()
    assert page.press("Calculate", {"elements.1.quantity": "3"}).response.context["solution"]


def test_the_link_in_the_header_returns_to_the_page(client, db):
    assert 'href="/sign-in/?next=/examples/3.1/"' in visit(client, "/examples/3.1/").html


def test_a_draft_belongs_to_the_first_user_who_opens_it(client, site, stranger, browser_of):
    naming = start_saving(client).response.context["next"]
    assert site.get(naming).status_code == 200
    for other in (client, browser_of(stranger)):
        assert other.get(naming.removesuffix("save/")).status_code == 404


def test_a_draft_lasts_a_day(site):
    naming = start_saving(site)
    CalculationDraft.objects.update(created=F("created") - timedelta(hours=25))
    assert "more than a day old" in naming.press("Save").html
    start_saving(site)
    assert CalculationDraft.objects.count() == 1


def test_large_drafts_give_way_to_small_ones(db, monkeypatch):
    monkeypatch.setattr(drafts, "ROOM", 1500)
    for size in (10, 1000, 1000, 1000, 20):
        drafts.hold(AnonymousUser(), PROBLEMS["structure"], {"scheme": "A" * size})
    kept = [
        len(drafts.draft_inputs(draft)["scheme"])
        for draft in CalculationDraft.objects.order_by("id")
    ]
    assert kept == [10, 1000, 20]


def test_a_visitor_who_does_not_sign_in_gets_the_calculation_back(client, db):
    page = visit(client, start_saving(client).response.context["back"])
    assert page.fields["elements.1.quantity"] == "20"
    assert page.response.context["solution"]


def test_a_file_that_was_not_previewed_is_not_dropped_by_saving(site):
    file = SimpleUploadedFile("table.csv", b"name,omega,restore_time\nA,1,2\n")
    fields = visit(site, CALCULATOR).fields | {"elements.import.file": file}
    assert site.post("/saved/new/supply-scheme/", fields).status_code == 307

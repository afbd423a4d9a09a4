import logging

import pytest

from calculations.models.allowances import Usage
from calculations.problems import PROBLEMS
from calculations.services import allowances
from calculations.web import course, limits
from reliability_site.logs import WithoutSecrets

pytestmark = pytest.mark.django_db
SOLVE = "/api/v1/problems/structure/solve/"


@pytest.fixture
def hour(monkeypatch):
    now = [500_000]
    monkeypatch.setattr(allowances, "_hour", lambda: now[0])
    return now


def test_heavy_work_is_limited_by_address_and_hour(api, hour, monkeypatch):
    def solve(address):
        return api.post(SOLVE, PROBLEMS["structure"].example, REMOTE_ADDR=address)

    monkeypatch.setattr(limits, "FREE_SECONDS", -1)
    assert solve("10.0.0.1").status_code == 200
    allowances.HEAVY_WORK.spend("10.0.0.1", 300 * 6)
    refused = solve("10.0.0.1")
    assert (refused.status_code, refused.json()["errors"][0]["code"]) == (429, "rate_limit")
    assert 0 < int(refused["Retry-After"]) <= 3600
    assert api.get("/variants/1/tasks/1.1/", REMOTE_ADDR="10.0.0.1").status_code == 200
    assert solve("10.0.0.2").status_code == 200
    hour[0] += 1
    assert solve("10.0.0.1").status_code == 200
    assert Usage.objects.count() == 1


def test_tries_to_get_in_are_limited(client, hour, settings):
    settings.STUDENTS_PER_ADDRESS = 1
    statuses = [client.post("/sign-up/").status_code for _ in range(11)]
    assert 429 not in statuses[:10] and statuses[10] == 429


@pytest.mark.parametrize(
    ("status", "title"),
    [
        (403, "Нет доступа"),
        (404, "Страница не найдена"),
        (413, "Слишком много данных"),
        (429, "Слишком много запросов"),
        (500, "Что-то пошло не так"),
    ],
)
def test_error_pages_are_translated(client, settings, monkeypatch, status, title):
    client.raise_request_exception = False
    settings.CALCULATORS_CLOSED = status == 403
    monkeypatch.setattr(course, "solve_task", lambda *task: 1 / 0)
    extra = {413: {"CONTENT_LENGTH": "99999999"}, 429: {"HTTP_X_SITE_BUSY": "1"}}.get(status, {})
    path = "/none/" if status == 404 else "/variants/1/tasks/1.1/"
    page = client.get(path, HTTP_ACCEPT_LANGUAGE="ru", **extra)
    assert page.status_code == status
    assert f"<h1>{title}</h1>" in page.text


def test_a_form_from_another_site_is_refused(client):
    client.handler.enforce_csrf_checks = True
    assert client.post("/calculators/structure/").status_code == 403


def test_the_log_holds_no_secrets():
    message = "Error: /link/student/s3cret/ with postgres://site:s3cret@db/site at http://a:80/b"
    line = WithoutSecrets().format(logging.makeLogRecord({"msg": message}))
    assert line == "Error: /link/… with postgres://site:…@db/site at http://a:80/b"

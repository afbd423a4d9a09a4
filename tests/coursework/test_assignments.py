import pytest

from calculations.models.coursework import Assignment

from .classroom import api_of, browser_of, change, in_days, refusals

FORM = {
    "title": "Homework",
    "tasks": ["1.1", "3.1"],
    "weight-3.1": "2,5",
    "numbers": "tables",
    "due": "2030-07-01T18:00",
    "attempts": "2",
    "release": "closed",
    "tolerance_percent": "1",
    "imprecise_percent": "50",
    "carried_percent": "0",
}


@pytest.fixture
def create(teacher, course):
    client, body = api_of(teacher), {"title": "Homework", "tasks": [{"task": "3.1"}]}
    return lambda **more: client.post(f"/api/v1/courses/{course.pk}/assignments/", body | more)


def test_the_form_takes_times_in_the_courses_zone_and_shows_them_back(teacher, course):
    client = browser_of(teacher)
    client.post(f"/courses/{course.pk}/assignments/new/", FORM)
    stored = Assignment.objects.get()
    assert stored.due.isoformat() == "2030-07-01T15:00:00+00:00"
    assert stored.tasks == [{"task": "1.1", "weight": 1}, {"task": "3.1", "weight": 2.5}]
    assert stored.rules.carried_credit == 0
    page = client.get(f"/assignments/{stored.pk}/settings/").text
    assert 'value="2030-07-01T18:00"' in page
    assert 'name="weight-3.1" value="2.5"' in page


def test_the_form_shows_every_fault_and_keeps_what_was_typed(teacher, course):
    bad = {"weight-3.1": "heavy", "attempts": "", "due": "soon", "tolerance_percent": "70"}
    page = browser_of(teacher).post(f"/courses/{course.pk}/assignments/new/", FORM | bad)
    assert set(page.context["form"].errors) == set(bad)
    assert 'value="heavy"' in page.text
    assert 'value="1.1" checked' in page.text
    assert not Assignment.objects.exists()


def test_the_form_warns_of_open_calculators(teacher, course, settings):
    path = f"/courses/{course.pk}/assignments/new/"
    assert "solve any numbers" in browser_of(teacher).get(path).text
    settings.CALCULATORS_CLOSED = True
    assert "solve any numbers" not in browser_of(teacher).get(path).text


@pytest.mark.parametrize(
    ("given", "shown"),
    [
        ("2030-01-10 18:00", "2030-01-10T18:00:00+02:00"),
        ("2030-07-10T18:00", "2030-07-10T18:00:00+03:00"),
        ("2030-07-10T18:00:00Z", "2030-07-10T21:00:00+03:00"),
    ],
)
def test_the_api_reads_a_time_with_or_without_an_offset(create, given, shown):
    assert create(due=given).json()["due"] == shown


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ({"due": "2030-03-31T03:30"}, {"due": "clock_change"}),
        ({"due": "2030-10-27T03:30"}, {"due": "clock_change"}),
        ({"due": "2030-10-27", "opens": 5}, {"due": "not_a_time", "opens": "not_a_time"}),
        ({"due": "9999-12-31T23:59"}, {"due": "not_a_time"}),
        ({"opens": "2030-05-02T10:00", "due": "2030-05-01T10:00"}, {"due": "too_early"}),
        ({"tasks": []}, {"tasks": "too_few"}),
        ({"tasks": [{"task": 3.1}]}, {"tasks.0.task": "unknown_task"}),
        ({"tasks": [{"task": "3.1"}] * 2}, {"tasks.1.task": "repeated"}),
        ({"tasks": [{"task": "3.1", "weight": 0}]}, {"tasks.0.weight": "out_of_range"}),
        ({"attempts": 1.5, "colour": "red"}, {"attempts": "not_whole", "colour": "unknown_field"}),
        ({"late_penalty_percent": 20}, {"late_days": "no_late_days"}),
        ({"release": "time"}, {"release_time": "release_time"}),
        (
            {"release": "time", "release_time": "2030-01-01T00:00", "due": "2030-02-01T00:00"},
            {"release_time": "too_early"},
        ),
        ({"title": "a\x00b"}, {"title": "unprintable"}),
    ],
)
def test_bad_settings_are_refused_by_field(create, body, expected):
    assert refusals(create(**body)) == expected


def test_a_change_leaves_the_other_fields(teacher, create):
    made = create(due="2030-01-10T18:00", attempts=5).json()
    changed = api_of(teacher).patch(f"/api/v1/assignments/{made['id']}/", {"title": "New"})
    assert changed.json() == made | {"title": "New"}


def test_a_course_needs_a_real_time_zone(teacher):
    def create(zone):
        return api_of(teacher).post("/api/v1/courses/", {"name": "R", "time_zone": zone})

    assert create("europe/kyiv").json()["time_zone"] == "Europe/Kyiv"
    assert refusals(create("Kyiv time")) == {"time_zone": "unknown_time_zone"}


def test_a_student_sees_their_own_terms_and_no_tasks_before_the_opening(
    teacher, assignment, student
):
    change(assignment, opens=in_days(1), due=in_days(2))
    path, later = f"/api/v1/assignments/{assignment.pk}/", "2099-01-01T12:00:00+02:00"
    extension = f"{path}students/{student.pk}/extension/"
    assert refusals(api_of(teacher).put(extension, {"due": "2001-01-01T12:00"})) == {
        "due": "too_early"
    }
    api_of(teacher).put(extension, {"due": later, "extra_attempts": 2})
    seen = api_of(student.user).get(path).json()
    assert (seen["due"], seen["attempts"], seen["tasks"]) == (later, 5, [])
    api_of(teacher).delete(extension)
    assert api_of(student.user).get(path).json()["attempts"] == 3


def test_deleting_a_course_leaves_no_link_accounts(teacher, assignment, django_user_model):
    api_of(teacher).delete(f"/api/v1/courses/{assignment.course_id}/")
    assert list(django_user_model.objects.all()) == [teacher]
    assert not Assignment.objects.exists()

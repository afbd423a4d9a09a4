import csv
from io import BytesIO, StringIO

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook
from pypdf import PdfReader

from calculations.models.coursework import Submission
from calculations.services.coursework import papers
from calculations.services.coursework.batches import enter
from calculations.services.coursework.submissions import submit

from .classroom import (
    NAMES,
    api_of,
    browser_of,
    change,
    in_days,
    new_assignment,
    new_course,
    numbered,
    refusals,
    right_answers,
    work,
)


@pytest.fixture
def assignment(course):
    """The first student has one task right, the second has it wrong, the third sent nothing."""
    made = new_assignment(course, [{"task": "3.1", "weight": 2}, "2.1"])
    first, second = course.students.all()[:2]
    submit(work(made, first), right_answers(made, first))
    submit(work(made, second), {"omega": "777"})
    return made


@pytest.fixture
def ask(teacher, assignment):
    client = api_of(teacher)

    def asked(route, body=None, method=None, **options):
        send = getattr(client, method or ("get" if body is None else "post"))
        return send(f"/api/v1/assignments/{assignment.pk}/{route}", body, **options)

    return asked


def totals(ask):
    return [line["total"] for line in ask("gradebook/").json()["students"]]


def csv_rows(response):
    return list(csv.reader(StringIO(response.content.decode("utf-8-sig"))))


def test_the_total_is_the_weighted_mean(ask):
    assert totals(ask) == [pytest.approx(2 / 3), 0, None]


def test_moodles_csv_has_0_for_a_zero_and_a_blank_for_nothing(ask, language):
    assert csv_rows(ask("gradebook/?type=csv", headers={"Accept-Language": language})) == [
        ["ID number", "Full name", "Homework: 3.1", "Homework: 2.1", "Homework"],
        ["S1", NAMES[0], "100", "", "66.67"],
        ["S2", NAMES[1], "0", "", "0"],
        ["S3", NAMES[2], "", "", ""],
    ]


def test_a_student_with_no_identifier_stands_first_and_the_page_says_so(ask, teacher, assignment):
    assignment.course.students.filter(id_number="S2").update(id_number="")
    assert [row[0] for row in csv_rows(ask("gradebook/?type=csv"))[1:]] == ["", "S1", "S3"]
    assert "will not find: 1" in browser_of(teacher).get(f"/assignments/{assignment.pk}/").text


def test_the_workbook_has_numbers_and_no_formula(ask, assignment):
    assignment.course.students.filter(id_number="S1").update(name="=A1")
    sheet = load_workbook(BytesIO(ask("gradebook/?type=xlsx").content)).active
    assert list(sheet.values)[1:] == [
        ("=A1", "S1", 1, 100, None, 66.67),
        (NAMES[1], "S2", 2, 0, None, 0),
        (NAMES[2], "S3", 3, None, None, None),
    ]
    assert sheet["A2"].data_type == "s"
    assert csv_rows(ask("gradebook/?type=csv"))[1][1] == "'=A1"


def test_the_courses_gradebook_has_a_column_for_each_assignment(teacher, assignment):
    new_assignment(assignment.course, title="Second")
    rows = csv_rows(browser_of(teacher).get(f"/courses/{assignment.course_id}/gradebook.csv"))
    assert [row[2:] for row in rows] == [["Homework", "Second"], ["66.67", ""], ["0", ""], ["", ""]]


def test_an_override_outlasts_marking_again_and_its_student_reads_why(ask, assignment, student):
    route = f"students/{student.pk}/tasks/3.1/override/"
    ask(route, {"score_percent": 0, "comment": "Copied <work>"}, "put")
    ask("remark/", {})
    assert totals(ask)[0] == 0
    assert (
        "Copied &lt;work&gt;" in browser_of(student.user).get(f"/assignments/{assignment.pk}/").text
    )
    assert refusals(ask(route, {"score_percent": 101}, "put")) == {"score_percent": "out_of_range"}
    ask(route, method="delete")
    assert totals(ask)[0] == pytest.approx(2 / 3)


def test_an_attempt_on_time_beats_a_better_late_one_after_the_penalty(ask, assignment):
    student = assignment.course.students.last()
    change(assignment, due=in_days(-1), late_days=5, late_penalty_percent=60)
    submit(work(assignment, student), right_answers(assignment, student, times=1.03))
    Submission.objects.update(submitted=in_days(-2))
    submit(work(assignment, student), right_answers(assignment, student))
    grade = ask("gradebook/").json()["students"][2]["tasks"]["3.1"]
    assert (grade["score"], grade["attempts"], grade["late"]) == (0.5, 2, False)


def test_slips_are_counted_by_student_the_commonest_first(ask, assignment):
    for index, student in enumerate(assignment.course.students.all()):
        for times in (10, 1000):
            right = right_answers(assignment, student, times=times)
            submit(work(assignment, student), {"omega": right["omega"]})
        if index == 0:  # q = 0.18, and Q₁ = 2·0.18·0.82
            submit(work(assignment, student, "2.1"), {"Q_k": ["", "0.1476"]})
    slips = [(s["task"], s["slip"], s["students"]) for s in ask("gradebook/").json()["slips"]]
    assert slips == [("3.1", "power_of_ten", 3), ("2.1", "combinations", 1)]


def test_the_teacher_sees_each_attempt_beside_the_key(teacher, assignment):
    second = assignment.course.students.all()[1]
    page = browser_of(teacher).get(f"/assignments/{assignment.pk}/students/{second.pk}/tasks/3.1/")
    assert "<td>777</td>" in page.text
    assert '<td class="sign">0.14</td>' in page.text  # 0.017 + 0.005·21 + 0.018


def test_the_queries_do_not_grow_with_the_class(teacher, monkeypatch):
    # A slow request is charged to the rate limit, with queries of its own.
    monkeypatch.setattr("calculations.web.limits.FREE_SECONDS", float("inf"))

    def queries(size):
        assignment = new_assignment(new_course(teacher, numbered(size)))
        students, course = list(assignment.course.students.all()), assignment.course_id
        enter(
            assignment,
            [{"student_id": s.pk, "task": "3.1", "answers": {"omega": 1}} for s in students],
        )
        for student in students[::10]:
            assignment.extensions.create(student=student, extra_attempts=1)
        pages, api, counts = browser_of(teacher), api_of(teacher), []
        for client, path in [
            (pages, f"/assignments/{assignment.pk}/"),
            (pages, f"/assignments/{assignment.pk}/gradebook.csv"),
            (pages, f"/courses/{course}/"),
            (pages, f"/courses/{course}/gradebook/"),
            (api, f"/api/v1/courses/{course}/students/"),
            (api, f"/api/v1/assignments/{assignment.pk}/gradebook/"),
            (api, f"/api/v1/assignments/{assignment.pk}/submissions/"),
        ]:
            with CaptureQueriesContext(connection) as made:
                assert client.get(path).status_code == 200
            counts.append(len(made))
        return counts

    assert queries(300) == queries(30)


class TestBatch:
    def test_a_bad_row_is_named_and_spoils_no_other(self, ask, assignment):
        third = assignment.course.students.last()
        good = {"student": "s3", "task": "3.1", "answers": right_answers(assignment, third)}
        outsider = new_course(assignment.course.teacher).students.first()
        rows = [
            good | {"student": "Nobody"},
            good | {"student": None, "student_id": outsider.pk},
            good | {"task": "4.1"},
            good | {"answers": {"omega": "a lot"}},
            good | {"answers": {"omegas": 1}},
            {"student": "S3", "task": "3.1"},
            [],
            good,
            good | {"student": "taras SHEVCHUK"},
        ]
        *bad, stored, again = ask("submissions/", {"submissions": rows}).json()["results"]
        assert [result["errors"][0]["field"] for result in bad] == [
            *("student", "student_id", "task", "answers.omega", "answers.omegas", "answers", "")
        ]
        assert (stored["score"], stored["repeated"], again["repeated"]) == (1, False, True)
        assert Submission.objects.filter(student=third).count() == 1

    def test_the_limit_of_attempts_holds_but_the_deadline_does_not(self, ask, assignment):
        change(assignment, due=in_days(-9), late_days=1, late_penalty_percent=50)
        rows = [{"student": "S2", "task": "3.1", "answers": {"omega": n}} for n in (1, 2, 3)]
        results = ask("submissions/", {"submissions": rows}).json()["results"]
        assert [(r["attempt"], r["late"]) for r in results[:2]] == [(2, False), (3, False)]
        assert results[2]["errors"][0]["code"] == "no_attempts"

    def test_it_holds_up_to_10000(self, ask):
        row = {"student": "S3", "task": "2.1", "answers": {"Q_k": [1]}}
        assert len(ask("submissions/", {"submissions": [row] * 10_000}).json()["results"]) == 10_000
        assert refusals(ask("submissions/", {"submissions": [row] * 10_001})) == {
            "submissions": "too_many"
        }

    def test_the_list_comes_in_pages(self, ask, monkeypatch):
        monkeypatch.setattr("calculations.api.coursework.reviewing.PAGE", 1)
        first = ask("submissions/").json()
        second = ask("submissions/?" + first["next"].partition("?")[2]).json()
        assert (second["results"][0]["typed"]["omega"], second["next"]) == ("777", None)


class TestPapers:
    def pages(self, response):
        return [page.extract_text() for page in PdfReader(BytesIO(response.content)).pages]

    def test_each_student_starts_a_sheet_and_only_the_key_has_answers(self, ask):
        sheets, key = self.pages(ask("sheets/")), "".join(self.pages(ask("key/")))
        assert [name for page in sheets for name in NAMES if page.startswith(name)] == NAMES
        assert "0.019" in sheets[0]
        assert "0.264" not in "".join(sheets)
        assert key.index(NAMES[0]) < key.index("0.264") < key.index(NAMES[1])

    def test_a_large_class_comes_in_parts(self, ask, monkeypatch):
        monkeypatch.setattr(papers, "MOST_TASKS", 4)
        assert refusals(ask("key/")) == refusals(ask("key/?part=3")) == {"part": "part"}
        text = "".join(self.pages(ask("key/?part=2")))
        assert [name in text for name in NAMES] == [False, False, True]

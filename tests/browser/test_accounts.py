import json
from io import BytesIO

import pytest
from django.contrib.auth.models import User
from docx import Document

from tests.support import close

from .checks import assert_usable

PASSWORD = "two parallel lines"
TABLE = """Оборудование подстанции Южная
Наименование;Параметр потока отказов, 1/год;Длина, км;Тв, ч
Трансформатор;0,02;;40
Линия;0,08;12,5;6
"""


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    with page.expect_navigation():
        page.get_by_role("link", name=name, exact=True).first.click()


def download(page, role, name):
    with page.expect_download() as started:
        page.get_by_role(role, name=name).click()
    return started.value.path().read_bytes()


def sign_in(page):
    page.fill("[name=username]", "owner")
    page.fill("[name=password]", PASSWORD)
    press(page, "Sign in")


@pytest.fixture
def user(live_server):
    return User.objects.create_user("owner", password=PASSWORD)


def test_from_a_windows_1251_file_to_a_saved_calculation_and_its_report(open_page):
    page = open_page("/element-sets/", "ru", 375)
    follow(page, "Новый набор")
    follow(page, "Создать учётную запись")
    for name, text in {"username": "Инженер", "password1": PASSWORD, "password2": PASSWORD}.items():
        page.fill(f"[name={name}]", text)
    press(page, "Создать учётную запись")

    page.get_by_label("Название", exact=True).fill("Южная")
    file = {"name": "южная.csv", "mimeType": "text/csv", "buffer": TABLE.encode("cp1251")}
    with page.expect_navigation():
        page.set_input_files("[type=file]", file)
    press(page, "Заменить этими строками")
    press(page, "Сохранить набор")
    assert_usable(page)

    page.goto("/calculators/supply-scheme/?blank")
    page.fill("[name=scheme]", "Т1 + Линия + Т2")
    press(page, "Взять из набора или сохранить как набор")
    assert_usable(page)
    page.get_by_role("checkbox", name="Линия").check()
    page.get_by_role("textbox", name="Имена в схеме Трансформатор").fill("Т1, Т2")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    press(page, "Рассчитать")
    press(page, "Сохранить")
    page.get_by_label("Название", exact=True).fill("Ввод 10 кВ")
    press(page, "Сохранить")

    follow(page, "Мои расчёты")
    assert_usable(page)
    follow(page, "Ввод 10 кВ")
    press(page, "Поделиться ссылкой")
    assert_usable(page)
    assert "1,04" in page.inner_text(".answers")  # 0.02 + 0.08·12.5 + 0.02
    exported = json.loads(download(page, "link", "Экспорт в JSON"))
    assert exported["results"]["T_restore"]["value"] == close((0.8 + 6 + 0.8) / 1.04)
    report = Document(BytesIO(download(page, "button", "Отчёт в Word")))
    assert "Линия" in {cell.text for table in report.tables for cell in table.column_cells(0)}


def test_signing_in_from_the_header_keeps_an_unfinished_form(open_page, user):
    page = open_page("/calculators/supply-scheme/")
    page.fill("[name='elements.0.omega']", "not yet known")
    follow(page, "Sign in")
    assert_usable(page)
    sign_in(page)
    assert page.input_value("[name='elements.0.omega']") == "not yet known"
    assert page.get_by_role("button", name="Sign out").is_visible()


def test_a_calculation_is_saved_after_signing_in_from_another_tab(open_page, user):
    page = open_page("/calculators/supply-scheme/")
    press(page, "Calculate")
    other = page.context.new_page()
    other.goto("/sign-in/")
    sign_in(other)
    press(page, "Save")
    press(page, "Save")
    assert "The calculation is saved." in page.inner_text("main")


def test_saving_and_picking_need_no_javascript(open_page, user):
    page = open_page("/calculators/structure/?blank", java_script_enabled=False)
    press(page, "Pick from a set")
    page.get_by_role("textbox", name="Names in the scheme 2.2 Motor", exact=True).fill("M")
    page.fill("[name=scheme]", "M")
    press(page, "Calculate")
    press(page, "Save")
    sign_in(page)
    press(page, "Save")
    assert "0.93" in page.inner_text(".answers")

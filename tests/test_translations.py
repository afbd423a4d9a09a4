import re

import pytest

from reliability_site.messages import LANGUAGES, Message, catalogues, used_messages

PLACEHOLDER = re.compile(r"%\(\w+\)[sd]")


@pytest.fixture(scope="module")
def used():
    return set(used_messages())


@pytest.fixture(scope="module", params=LANGUAGES)
def entries(request):
    return [entry for file in catalogues(request.param).values() for entry in file]


def forms(entry):
    return tuple(entry.msgstr_plural.values()) or (entry.msgstr,)


def test_every_text_is_translated(used, entries):
    assert used - {Message.of(entry) for entry in entries if entry.translated()} == set()


def test_no_translation_is_stale(used, entries):
    assert {Message.of(entry) for entry in entries} - used == set()


def test_a_text_has_one_translation(entries):
    chosen = {Message.of(entry): forms(entry) for entry in entries}
    assert [entry.msgid for entry in entries if forms(entry) != chosen[Message.of(entry)]] == []


def test_translations_keep_their_placeholders(entries):
    for entry in entries:
        wanted = set(PLACEHOLDER.findall(entry.msgid_plural or entry.msgid))
        for form in forms(entry):
            assert set(PLACEHOLDER.findall(form)) == wanted, entry.msgid

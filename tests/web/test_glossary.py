import re

from calculations.course.glossary import sections


def entry(page, anchor):
    markup = re.search(f'<article class="term" id="{anchor}">(.*?)</article>', page, re.S)[1]
    return re.sub("<[^>]+>", "", markup)


def test_a_term_has_its_names_symbols_and_units_in_all_languages(client, db, language):
    page = client.get("/glossary/", headers={"Accept-Language": language}).text
    for name in ["Mean restoration time Tr, h", "восстановления Tв, ч", "відновлення Tв, год"]:
        assert name in entry(page, "mean-restoration-time")
    symbol = {"en": "Kun", "ru": "Kн", "uk": "Kп"}[language]
    assert f"{symbol}=" in entry(page, "unavailability")


def test_every_term_is_complete_and_has_its_own_anchor():
    terms = [term for section in sections() for term in section.terms]
    anchors = [part.id for part in (*sections(), *terms)]
    assert len(set(anchors)) == len(anchors)
    assert {"gamma-percent-life", "assigned-life", "guaranteed-life"} <= set(anchors)
    assert all(term.definition and len(term.sides) > 1 and term.calculators for term in terms)


def test_every_link_opens_a_calculator(client, db):
    links = set(re.findall('href="(/calculators/[^"]+)"', client.get("/glossary/").text))
    assert {"/calculators/diagnostics/", "/calculators/convert-functions/"} <= links
    assert {client.get(link).status_code for link in links} == {200}

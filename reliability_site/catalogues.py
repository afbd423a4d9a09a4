"""Joins each language's `.po` files, one per area of the site, into the `.mo` that Django reads."""

from pathlib import Path

import polib

PLURAL_FORMS = (
    "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : "
    "n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);"
)


def new_catalogue(language: str) -> polib.POFile:
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = {
        "Language": language,
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": PLURAL_FORMS,
    }
    return catalogue


def compile_catalogues(locale: Path) -> None:
    for folder in filter(Path.is_dir, locale.iterdir()):
        entries = {
            (entry.msgctxt, entry.msgid): entry
            for path in sorted(folder.glob("*.po"))
            for entry in polib.pofile(str(path)).translated_entries()
        }
        joined = new_catalogue(folder.name)
        joined.extend(entries.values())
        target = folder / "LC_MESSAGES" / "django.mo"
        target.parent.mkdir(exist_ok=True)
        # Replaced in one move, since a running site or test may be reading it.
        draft = target.with_name(f"draft-{id(joined)}.mo")
        joined.save_as_mofile(str(draft))
        draft.replace(target)

"""Reads the site's settings from the environment. A bad one stops the site with one clear line."""

import os
import secrets
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import dj_database_url
import platformdirs


def flag(name: str) -> bool:
    value = os.environ.get(name, "").strip().lower()
    if value not in ("", "0", "false", "no", "off", "1", "true", "yes", "on"):
        sys.exit(f"{name} must be 1 or 0, not {value!r}.")
    return value in ("1", "true", "yes", "on")


def names(name: str) -> list[str]:
    return os.environ.get(name, "").replace(",", " ").split()


def count(name: str, default: int) -> int:
    value = os.environ.get(name, "").strip() or str(default)
    if not value.isdecimal() or not int(value):
        sys.exit(f"{name} must be a whole number above 0, not {value!r}.")
    return int(value)


def time_zone(name: str) -> str:
    value = os.environ.get(name, "").strip() or "UTC"
    try:
        return ZoneInfo(value).key
    except (KeyError, ValueError, OSError):
        sys.exit(f"{name} must name a time zone such as Europe/Kyiv, not {value!r}.")


def data_folder() -> Path:
    chosen = os.environ.get("RELIABILITY_DATA_DIR")
    folder = Path(chosen or platformdirs.user_data_dir("reliability-site", False)).expanduser()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        sys.exit(
            f"Cannot write to the data folder {folder}: {error.strerror}. "
            "Set RELIABILITY_DATA_DIR to a folder that you can write to."
        )
    return folder.resolve()


def secret_key(path: Path) -> str:
    if key := os.environ.get("RELIABILITY_SECRET_KEY"):
        return key
    if not path.exists():
        handle, draft = tempfile.mkstemp(dir=path.parent)
        with os.fdopen(handle, "w") as file:
            file.write(secrets.token_urlsafe(50))
        try:
            # A link is never half written, and of two processes starting together only one wins.
            os.link(draft, path)
        except FileExistsError:
            pass
        except OSError:  # a file system without links
            Path(draft).replace(path)
        Path(draft).unlink(missing_ok=True)
    return path.read_text().strip()


def database(folder: Path) -> dict[str, Any]:
    url = os.environ.get("DATABASE_URL")
    try:
        config: dict[str, Any] = dict(dj_database_url.parse(url)) if url else {}
    except ValueError:
        sys.exit("DATABASE_URL must look like postgres://user:password@host/database.")
    config.setdefault("ENGINE", "django.db.backends.sqlite3")
    config.setdefault("NAME", str(folder / "site.sqlite3"))
    if config["ENGINE"].endswith("sqlite3"):
        config["OPTIONS"] = {
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
        }
    elif not config["ENGINE"].endswith("postgresql"):
        sys.exit("DATABASE_URL must name a PostgreSQL or an SQLite database.")
    elif not find_spec("psycopg"):
        sys.exit('PostgreSQL needs the package\'s "postgres" extra: pip install "psycopg[binary]".')
    else:
        config["OPTIONS"] = {"connect_timeout": 10, **config.get("OPTIONS", {})}
    return config | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}

"""A site run as its owner runs it: by its commands, in processes of its own, on loopback."""

import json
import os
import subprocess
import sys
import uuid
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

import psycopg

MANAGE = [sys.executable, str(Path(__file__).parent.parent / "manage.py")]


class Reply(NamedTuple):
    status: int
    headers: object
    body: bytes

    def json(self):
        return json.loads(self.body)


class Server(NamedTuple):
    process: subprocess.Popen
    port: int
    greeting: str

    def connect(self):
        return HTTPConnection("127.0.0.1", self.port, timeout=120)

    def ask(self, path, data=None, connection=None, **headers):
        """A POST if there is `data`: bytes, or anything that JSON can hold."""
        line = connection or self.connect()
        body = data if data is None or isinstance(data, bytes) else json.dumps(data).encode()
        sent = {"Content-Type": "application/json"}
        sent |= {name.replace("_", "-").title(): value for name, value in headers.items()}
        try:
            line.request("GET" if body is None else "POST", path, body, sent)
            response = line.getresponse()
            return Reply(response.status, response.headers, response.read())
        finally:
            if not connection:
                line.close()


class Site:
    def __init__(self, folder, database_url="", **settings):
        self.folder = Path(folder)
        inherited = {
            k: v for k, v in os.environ.items() if not k.startswith(("RELIABILITY_", "DJANGO_"))
        }
        self.environment = inherited | {
            "RELIABILITY_DATA_DIR": str(folder),
            "DATABASE_URL": database_url,
            "PYTHONUTF8": "1",
            **{f"RELIABILITY_{name.upper()}": value for name, value in settings.items()},
        }

    def command(self, *arguments):
        return subprocess.run(
            [*MANAGE, *map(str, arguments)],
            env=self.environment,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )

    def output(self, *arguments):
        done = self.command(*arguments)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def python(self, code):
        return self.output("shell", "--verbosity=0", "-c", code).strip()

    @contextmanager
    def serving(self, *arguments, **options):
        command = [*MANAGE, "serve", "--no-browser", "--port=0", *arguments]
        with subprocess.Popen(
            command, env=self.environment, stdout=subprocess.PIPE, encoding="utf-8", **options
        ) as process:
            try:
                greeting = ""
                while "Data folder" not in greeting:
                    line = process.stdout.readline()
                    assert line, "the server did not start"
                    greeting += line
                port = urlsplit(greeting.partition("Serving at ")[2].split()[0]).port
                yield Server(process, port, greeting)
            finally:
                process.kill()


@contextmanager
def empty_database():
    """The URL of a new database beside the one in DATABASE_URL. Blank means SQLite."""
    url, name = os.environ.get("DATABASE_URL", ""), f"site_{uuid.uuid4().hex}"
    if not url.startswith("postgres"):
        yield ""
        return
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(url)._replace(path=name).geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")

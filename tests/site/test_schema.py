"""A short seeded run of schemathesis against a running site, as a teacher with a token."""

import subprocess
import sys

CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
]
A_TEACHERS_TOKEN = """
from django.contrib.auth.models import User
from calculations.services.access import make_teacher
from calculations.services.tokens import create_token
make_teacher(teacher := User.objects.create_user("teacher"))
print(create_token(teacher, "tests"))
"""


def test_no_server_error_and_no_breach_of_the_schema(site, tmp_path):
    with site.serving() as server:
        run = subprocess.run(
            [
                *[sys.executable, "-m", "schemathesis.cli", "run"],
                f"http://127.0.0.1:{server.port}/api/v1/schema/",
                f"--header=Authorization: Token {site.python(A_TEACHERS_TOKEN)}",
                *[f"--checks={','.join(CHECKS)}", "--phases=examples,fuzzing", "--max-examples=5"],
                *["--seed=1", "--generation-database=none", "--suppress-health-check=all"],
            ],
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
            timeout=400,
        )
    assert run.returncode == 0, run.stdout[-6000:] + run.stderr

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from calculations.management.hosting.backups import back_up
from calculations.management.hosting.upgrade import new_backup_path, plain_errors


class Command(BaseCommand):
    help = "Save all the site's data in one file. The site may be running."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", nargs="?", type=Path, help="by default, in the data folder")

    def handle(self, *args: Any, file: Path | None, **options: Any) -> None:
        with plain_errors():
            target = file or new_backup_path("backup")
            if target.is_dir():
                target /= new_backup_path("backup").name
            if target.exists():
                raise CommandError(f"{target} already exists. Choose another name.")
            if not target.parent.is_dir():
                raise CommandError(f"There is no folder {target.parent}.")
            back_up(target)
        self.stdout.write(f"Saved {target}")

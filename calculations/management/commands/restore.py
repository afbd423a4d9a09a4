from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.core.management import BaseCommand, CommandError

from calculations.management.hosting.backups import back_up, opened_backup, restore
from calculations.management.hosting.upgrade import new_backup_path, plain_errors, upgrade


class Command(BaseCommand):
    help = "Load a backup into the site's database, SQLite or PostgreSQL. The site may be running."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="even if the site has accounts")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        with plain_errors(), opened_backup(file) as backup:
            upgrade()
            if User.objects.exists():
                if not replace:
                    raise CommandError("The site already has data. Add --replace to replace it.")
                back_up(kept := new_backup_path("before-restore"))
                self.stdout.write(f"The data being replaced is kept in {kept}")
            restore(backup)
        self.stdout.write(f"Restored {file}. Accounts: {User.objects.count()}.")

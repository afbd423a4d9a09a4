import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management import BaseCommand, CommandError

from calculations.management.hosting.backups import back_up, opened_backup, restore, secret_key_of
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
            if (key := secret_key_of(backup)) and key != settings.SECRET_KEY:
                self.take_key(key)

    def take_key(self, key: str) -> None:
        settings.SECRET_KEY_FILE.touch(0o600)
        settings.SECRET_KEY_FILE.write_text(key)
        self.stdout.write(f"The backup's secret key is now in {settings.SECRET_KEY_FILE}")
        if os.environ.get("RELIABILITY_SECRET_KEY"):
            self.stdout.write("Set RELIABILITY_SECRET_KEY to it, or students' links will not work.")
        self.stdout.write("If the site is running, restart it.")

import threading
import webbrowser
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.core.wsgi import get_wsgi_application
from waitress.server import create_server


class Command(BaseCommand):
    help = "Prepare the database and serve the site."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 opens it to your network")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--no-browser", action="store_true", help="do not open a browser")

    def handle(self, *args: Any, host: str, port: int, no_browser: bool, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        settings.ALLOWED_HOSTS.append(host)
        try:
            server = create_server(get_wsgi_application(), host=host, port=port, threads=8)
        except OSError as error:
            raise CommandError(f"Cannot listen on {host}:{port}: {error.strerror}.") from None
        address = f"http://{host}:{port}/"
        self.stdout.write(f"Serving at {address} (Ctrl+C stops it)")
        self.stdout.flush()
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run()

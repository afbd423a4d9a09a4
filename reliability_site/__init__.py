"""The Django project: settings, routes and the console command."""

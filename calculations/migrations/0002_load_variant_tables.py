"""The files in variant_tables/ are part of this migration: never edit them."""

import csv
import json
from pathlib import Path
from typing import Any

from django.db import migrations

TABLES = ["1.1", "2.2", "3.4", "4.1", "5.5", "5.6"]


def load_tables(apps: Any, schema_editor: Any) -> None:
    for number in TABLES:
        table = apps.get_model("calculations", "VariantTable").objects.create(number=number)
        path = Path(__file__).with_name("variant_tables") / f"table-{number}.csv"
        lines = path.read_text(encoding="utf-8").splitlines()
        for position, row in enumerate(csv.DictReader(lines), 1):
            table.rows.create(
                position=int(row.pop("variant", position)),
                added=row.pop("origin", "") == "added",
                values={name: json.loads(text) for name, text in row.items()},
            )


def drop_tables(apps: Any, schema_editor: Any) -> None:
    apps.get_model("calculations", "VariantTable").objects.all().delete()


class Migration(migrations.Migration):
    dependencies = [("calculations", "0001_variant_tables")]
    operations = [migrations.RunPython(load_tables, drop_tables)]

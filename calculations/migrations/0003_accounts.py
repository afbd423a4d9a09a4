from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("calculations", "0002_load_variant_tables")]

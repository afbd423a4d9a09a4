from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("calculations", "0003_accounts")]

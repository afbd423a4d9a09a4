from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("calculations", "0004_coursework")]
    operations = [
        migrations.CreateModel(
            name="Usage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("hour", models.IntegerField()),
                ("kind", models.CharField(max_length=20)),
                ("address", models.CharField(max_length=100)),
                ("used", models.FloatField(default=0)),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("hour", "kind", "address"), name="one_usage_an_hour"
                    )
                ],
            },
        ),
    ]

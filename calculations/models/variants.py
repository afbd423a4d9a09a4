"""The course's variant tables. `course.tables` says what their columns mean."""

from django.db import models


class VariantTable(models.Model):
    number = models.CharField(max_length=10, primary_key=True)

    def __str__(self) -> str:
        return self.number


class VariantRow(models.Model):
    table = models.ForeignKey(VariantTable, models.CASCADE, related_name="rows")
    position = models.PositiveSmallIntegerField()  # the variant, in a table by variant
    values = models.JSONField()
    added = models.BooleanField(default=False)  # not in the printed course

    class Meta:
        ordering = ["table", "position"]
        constraints = [
            models.UniqueConstraint(fields=["table", "position"], name="one_variant_row")
        ]

    def __str__(self) -> str:
        return f"{self.table_id}, row {self.position}"

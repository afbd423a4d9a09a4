"""What each address has used of its rate limits. Every server process counts in this table."""

from django.db import models


class Usage(models.Model):
    hour = models.IntegerField()  # since 1970
    kind = models.CharField(max_length=20)
    address = models.CharField(max_length=100)
    used = models.FloatField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["hour", "kind", "address"], name="one_usage_an_hour")
        ]

    def __str__(self) -> str:
        return f"{self.address}: {self.used:g} of {self.kind}"

"""Rate limits, by the hour and the address. A whole class may stand behind one address."""

import time
from dataclasses import dataclass

from django.conf import settings
from django.db import connection
from django.db.models import F

from calculations.models.allowances import Usage

HOUR = 3600
# Asked before every calculation, where building a query set would cost more than the query.
USED = f"SELECT used FROM {Usage._meta.db_table} WHERE hour = %s AND kind = %s AND address = %s"


@dataclass(frozen=True)
class Allowance:
    kind: str
    per_student: float

    def is_spent(self, address: str) -> bool:
        with connection.cursor() as cursor:
            cursor.execute(USED, [_hour(), self.kind, address])
            row = cursor.fetchone()
        return bool(row and row[0] >= self.per_student * settings.STUDENTS_PER_ADDRESS)

    def spend(self, address: str, amount: float = 1) -> None:
        usage, is_new = Usage.objects.get_or_create(
            hour=_hour(), kind=self.kind, address=address, defaults={"used": amount}
        )
        if is_new:
            Usage.objects.filter(hour__lt=usage.hour).delete()
        else:
            Usage.objects.filter(pk=usage.pk).update(used=F("used") + amount)


HEAVY_WORK = Allowance("heavy work", 6)  # seconds of the processor
ENTRIES = Allowance("entries", 10)  # tries to sign in, sign up or join


def _hour() -> int:
    return int(time.time() // HOUR)


def seconds_to_renewal() -> int:
    return HOUR - int(time.time() % HOUR)

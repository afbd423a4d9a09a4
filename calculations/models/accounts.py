"""API tokens, saved calculations with their drafts, and element sets."""

import unicodedata

from django.conf import settings
from django.db import models
from django.utils import timezone

from calculations.problems.inputs.fields import UNPRINTABLE
from calculations.problems.inputs.titles import LONGEST_TITLE


def search_key(text: str) -> str:
    """SQLite ignores the case of Latin letters only, so names are folded before they are stored."""
    folded = unicodedata.normalize("NFKC", UNPRINTABLE.sub(" ", text)).casefold()
    return folded.translate(str.maketrans("ё’ʼ", "е''"))


class ApiToken(models.Model):
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=LONGEST_TITLE)
    digest = models.CharField(max_length=64, unique=True)  # SHA-256; the token itself is not kept
    ending = models.CharField(max_length=4)  # lets the owner tell tokens apart
    created = models.DateTimeField(auto_now_add=True)
    last_used = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class Work(models.Model):
    """Something that a user names and keeps."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=LONGEST_TITLE)
    folded_name = models.TextField()
    size = models.PositiveIntegerField()  # in bytes; counts towards the owner's allowance
    created = models.DateTimeField(auto_now_add=True)
    modified = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True
        ordering = ["-modified", "-id"]

    def __str__(self) -> str:
        return self.name


class SavedCalculation(Work):
    problem = models.CharField(max_length=100)  # its slug
    format_version = models.PositiveSmallIntegerField()
    inputs = models.JSONField()
    results = models.JSONField()  # as they were when the inputs were saved
    release = models.CharField(max_length=100)  # of the site that computed them
    share_key = models.CharField(max_length=64, unique=True, null=True, blank=True)


class ElementSet(Work):
    source = models.TextField(blank=True)
    elements = models.JSONField()


class CalculationDraft(models.Model):
    """A calculator's inputs, held while their author signs in or thinks of a name."""

    key = models.CharField(max_length=64, unique=True)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+")
    problem = models.CharField(max_length=100)
    inputs = models.TextField()  # JSON as text: PostgreSQL's JSON refuses some of what is typed
    size = models.PositiveIntegerField()
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.problem

"""API tokens, saved calculations and element sets."""

import unicodedata
from typing import Any

from django.conf import settings
from django.db import models

LONGEST_TITLE = 200


def search_key(text: str) -> str:
    """SQLite ignores the case of Latin letters only, so names are folded before they are stored."""
    return unicodedata.normalize("NFKC", text).casefold().replace("ё", "е")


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
    created = models.DateTimeField(auto_now_add=True)
    modified = models.DateTimeField(auto_now=True)

    class Meta:
        abstract = True
        ordering = ["-modified", "-id"]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.folded_name = search_key(self.name)
        super().save(*args, **kwargs)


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

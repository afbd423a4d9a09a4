"""API tokens. Only a hash is stored, so a copy of the database lets nobody in."""

import hashlib
import secrets
from datetime import timedelta

from django.contrib.auth.models import User
from django.utils import timezone

from calculations.models.accounts import ApiToken

PREFIX = "rel_"
USE_NOTED_EVERY = timedelta(minutes=10)  # spares a write on every request


def create_token(owner: User, name: str) -> str:
    """Returns the token. It cannot be read again."""
    secret = PREFIX + secrets.token_hex(32)
    ApiToken.objects.create(owner=owner, name=name, digest=_digest(secret), ending=secret[-4:])
    return secret


def use_token(secret: str) -> ApiToken | None:
    """The stored token with its owner, unless it is unknown or the owner is deactivated."""
    tokens = ApiToken.objects.filter(digest=_digest(secret), owner__is_active=True)
    token = tokens.select_related("owner").first()
    now = timezone.now()
    if token and (token.last_used is None or now - token.last_used > USE_NOTED_EVERY):
        ApiToken.objects.filter(pk=token.pk).update(last_used=now)
    return token


def _digest(secret: str) -> str:
    # 256 random bits cannot be guessed, so a slow, salted hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()

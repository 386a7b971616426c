"""Encryption for what waits to be read: files may hold message text, and no backup should keep that."""

import secrets

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from django.utils.crypto import salted_hmac

from comparator.comparisons.storage.blobs import Blob
from comparator.engine.messages import RefusalError, gettext_noop

_FORMAT = b"\x01"
_NONCE_BYTES = 12


class UploadGoneError(RefusalError):
    def __init__(self) -> None:
        super().__init__(gettext_noop("We no longer have your file. Please upload it again."))


def seal(contents: bytes) -> bytes:
    nonce = secrets.token_bytes(_NONCE_BYTES)
    return _FORMAT + nonce + _cipher().encrypt(nonce, contents, _FORMAT)


def unseal(blob: Blob) -> bytes:
    sealed = bytes(blob)[len(_FORMAT) :]
    try:
        return _cipher().decrypt(sealed[:_NONCE_BYTES], sealed[_NONCE_BYTES:], _FORMAT)
    except InvalidTag:  # the secret key has changed
        raise UploadGoneError from None


def _cipher() -> AESGCM:
    return AESGCM(salted_hmac("comparisons.sealing", "key", algorithm="sha256").digest())

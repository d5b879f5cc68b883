"""Text as people save it, and as reports may hold it."""

import codecs
import re
import sys
import unicodedata


def decode(data: bytes) -> str:
    """UTF-16 with or without a byte-order mark, or UTF-8, whose stray bytes are Windows-1252."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    text = data.decode("utf-8", "surrogateescape").lstrip("\ufeff")
    return re.sub(
        "[\udc80-\udcff]", lambda m: bytes([ord(m[0]) - 0xDC00]).decode("cp1252", "replace"), text
    )


def printable(text: str) -> str:
    """Without control characters and lone surrogates, which XML, UTF-8 or terminals mishandle."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)


def for_stdout(text: str) -> str:
    """With a question mark for whatever the terminal's encoding lacks."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, "replace").decode(encoding)


def folded(text: str) -> str:
    """Letters and digits only, without case or accents: for comparing names."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def bare_id(student: str) -> str:
    """What all spellings of an id share: no case, punctuation or leading zeros."""
    return folded(student).lstrip("0") or student

"""Text files as editors save them, and as spreadsheets read them."""

import codecs
from pathlib import Path

from orbitviz.support import progress
from orbitviz.support.errors import InputError

_LARGEST = 20_000_000  # bytes
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    if len(data) > _LARGEST:
        raise InputError(f"{path} is over {_LARGEST // 10**6} MB. Is it the right file?")
    return data


def decode(data: bytes, path: Path, declared: str | None = None) -> str:
    """The text in `data`, with plain newlines.

    A byte-order mark decides the encoding, then what the file `declared`, then UTF-8. Failing
    those it is taken for Windows-1252, with a notice, since code pages cannot be told apart.
    """
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data) or declared
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding and codecs.lookup(encoding).name != "utf-8":
                raise
            text = data.decode("cp1252")
            if "\0" not in text:
                progress.notice(
                    f"{path.name} is not UTF-8, so it was read as Windows-1252. "
                    "If any letters look wrong, save it as UTF-8."
                )
    except LookupError:
        raise InputError(f"{path} names the unknown encoding {encoding!r}. Use UTF-8.") from None
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(f"{path} is not text in a known encoding. Save it as plain UTF-8 text.")
    # Ctrl-Z ends files written by some Windows tools.
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").removesuffix("\x1a")


def _unmarked_utf16(data: bytes) -> str | None:
    """Mostly Latin text in UTF-16 has a zero in every other byte."""
    for encoding, high in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if high.count(0) > 0.6 * len(high):
            return encoding
    return None


def as_cell(text: str) -> str:
    """`text` such that no spreadsheet takes it for a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text

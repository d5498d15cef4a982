"""Text files as editors save them, and as spreadsheets read them."""

import codecs
import re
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
# The detector uses the web's names. What Windows saves under them has more letters.
_CODE_PAGES = {
    "Shift_JIS": "cp932",
    "EUC-KR": "cp949",
    "GBK": "gb18030",
    "Big5": "cp950",
    "windows-874": "cp874",
}
# °, ±, ², ³, µ, · and × by a unit or a number, which the detector takes for letters of a word.
_SYMBOL = re.compile(rb"(?<![A-Za-z]{3})(?<![\x80-\xff])[\xb0-\xb3\xb5\xb7\xd7](?![\x80-\xff])")
_STRAY = re.compile(r"[\udc80-\udcff]")  # what `surrogateescape` makes of a bad byte


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    if len(data) > _LARGEST:
        raise InputError(f"{path} is over {_LARGEST // 10**6} MB. Is it the right file?")
    return data


def decode(
    data: bytes, path: Path, declared: str | None = None, *, cure: str = "", quietly: bool = False
) -> str:
    """The text in `data`, with plain newlines.

    A byte-order mark decides the encoding, then what was `declared`, then UTF-8. Failing those it
    is detected, with a notice, since a few names are little to go on. `cure` adds to the advice.
    """
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data) or declared or "utf-8"
    advice = f"save it as UTF-8{cure}."
    try:
        text = _decoded(data, encoding)
    except LookupError:
        raise InputError(
            f"The encoding {encoding!r}, named for {path}, is unknown. Give one such as utf-8, "
            "cp1251, gbk or cp932."
        ) from None
    if text is None and codecs.lookup(encoding).name == "utf-8":
        text, how = _patched(data) or _guessed(data)
        if text is not None and not quietly:
            progress.notice(f"{path.name} {how}. If that looks wrong, {advice}")
    if text is None:
        what = encoding if encoding == declared else "a known encoding"
        raise InputError(f"{path} is not text in {what}. If it is the right file, {advice}")
    # Ctrl-Z ends files written by some Windows tools.
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").removesuffix("\x1a")


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        text = data.decode(encoding)
    except ValueError:
        return None
    return None if "\0" in text else text


def _patched(data: bytes) -> tuple[str, str] | None:
    """UTF-8 with a few stray bytes, as when a name is pasted in, and words that say so."""
    text = data.decode(errors="surrogateescape")
    strays = list(_STRAY.finditer(text))
    sound = sum(not letter.isascii() for letter in text) - len(strays)
    if "\0" in text or sound <= 2 * len(strays):
        return None
    line = text.count("\n", 0, strays[0].start()) + 1
    text = _STRAY.sub(lambda s: bytes([ord(s[0]) & 0xFF]).decode("cp1252", "replace"), text)
    return text, f"has a byte that is not UTF-8 on line {line}, which was read as Windows-1252"


def _guessed(data: bytes) -> tuple[str | None, str]:
    """The text, and words that say how it was read. Firefox's detector suits short texts."""
    import chardetng_py

    guess = "Windows-1252" if _SYMBOL.sub(b"", data).isascii() else chardetng_py.detect(data)
    text = _decoded(data, _CODE_PAGES.get(guess, guess))
    word = re.search(r"\w{0,12}[^\0-\x7f]\w{0,12}", text or "")
    how = f"is not UTF-8, so it was read as {guess.replace('windows', 'Windows')}"
    return text, f"{how}, which gives {word[0]!r}" if word else how


def _unmarked_utf16(data: bytes) -> str | None:
    """Mostly Latin text in UTF-16 has a zero in every other byte."""
    for encoding, high in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if high.count(0) > 0.6 * len(high):
            return encoding
    return None


def as_cell(text: str) -> str:
    """`text` such that no spreadsheet takes it for a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text

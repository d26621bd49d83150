"""Text files in whatever encoding they were saved."""

import codecs
from pathlib import Path

from fancast.base.errors import FancastError

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# From the surrogates that stand for undecoded bytes. Five bytes are Latin-1's, having no meaning.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="ignore") or chr(byte)
    for byte in range(128, 256)
}


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a user's file, refused if it is over `limit` bytes."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise FancastError(f"{path}: cannot be read: {error.strerror}. Check the path.") from None
    if len(content) > limit:
        raise FancastError(f"{path}: larger than the limit of {limit // 2**20} MB. Split the file.")
    return content


def decode(content: bytes, encoding: str | None = None, path: Path | None = None) -> str:
    """Text with plain newlines.

    Unless it is given, the encoding is that of the byte-order mark, or else UTF-16, UTF-8 or
    Windows-1252, whichever fits first.
    """
    try:
        text = content.decode(encoding) if encoding else _decode(content)
    except (LookupError, ValueError):
        raise FancastError(
            f'{path}: cannot be read in the encoding "{encoding}". '
            "Name another, such as utf-8, cp1252 or cp850."
        ) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, limit: int = 16 * 2**20) -> str:
    return decode(read_bytes(path, limit))


def _decode(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    head = content[:1024]
    if head.count(0) * 4 > len(head):
        little = head[1::2].count(0) > head[::2].count(0)
        return content.decode("utf-16-le" if little else "utf-16-be", errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        pass
    # A UTF-8 file that was edited in a Windows program has a few bytes of its code page.
    mixed = content.decode("utf-8", errors="surrogateescape")
    strays = len(mixed) - len(mixed.encode("utf-8", errors="ignore").decode("utf-8"))
    is_mostly_utf8 = len(content) - len(mixed) >= strays
    text = mixed if is_mostly_utf8 else content.decode("ascii", errors="surrogateescape")
    return text.translate(_WINDOWS_1252)

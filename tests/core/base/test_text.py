import pytest

from fancast import FancastError
from fancast.base.text import decode, read_text

TEXT = "måned;pris i £ – €\n2020;1\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_any_encoding_gives_the_same_text(encoding, newline):
    assert decode(TEXT.replace("\n", newline).encode(encoding)) == TEXT


def test_one_windows_byte_does_not_garble_a_utf8_file():
    assert decode("blåbær ".encode() + "é".encode("cp1252")) == "blåbær é"


def test_a_named_encoding_is_used_or_refused():
    assert decode("år".encode("cp850"), "cp850") == "år"
    with pytest.raises(FancastError, match='encoding "nonsense"'):
        decode(b"x", "nonsense")


def test_a_file_over_the_limit_is_refused(tmp_path):
    (tmp_path / "big").write_bytes(b"x" * (2**20 + 1))
    with pytest.raises(FancastError, match="limit of 1 MB"):
        read_text(tmp_path / "big", 2**20)

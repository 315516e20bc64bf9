"""Each file is encoded here from known text, which is the expected value."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dtsym.core.errors import DtsymWarning, InputError
from dtsym.readers.text import decode, read_text

NOTES = "K = σ√(πa)\n\nso a = K²/(πσ²)\n"
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("encoding", UNICODE)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(encoding, line_end):
    assert decode(NOTES.replace("\n", line_end).encode(encoding), "notes") == NOTES


def test_joined_files_and_the_dos_end_mark():
    assert decode("1\n".encode("utf-8-sig") * 2 + b"\x1a", "joined") == "1\n1\n"


def test_a_code_page_is_a_guess_and_says_so():
    with pytest.warns(DtsymWarning, match="Windows-1252; if line 2 should not hold 'µ'"):
        assert decode("a\r\n5 µm".encode("cp1252"), "notes") == "a\n5 µm"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"%PDF-1.7\n", "is a PDF"),
        (b"PK\x03\x04...", "Office or zip"),
        (b"\x00\x00\x01\x02\x00\x00", "not plain text"),
        ("a\nb\nc".encode("utf-16")[:-1], "line 3: damaged UTF-16"),
        (b"\xef\xbb\xbfa\n\xb5", "line 2: damaged UTF-8"),
    ],
)
def test_what_is_not_text_is_named(data, message):
    with pytest.raises(InputError, match=message):
        decode(data, "notes")


@given(st.binary(max_size=40))
def test_any_bytes_give_clean_text_or_a_message(data):
    try:
        text = decode(data, "notes", warn_of_guess=False)
    except InputError as error:
        assert str(error).startswith("notes")
    else:
        assert not {"\r", "\0", "\ufeff"} & set(text)


@pytest.mark.parametrize(
    ("name", "message"),
    [("none.txt", "no such file"), ("none/a.txt", "folder .* does not exist"), (".", "a folder")],
)
def test_missing_files(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        read_text(tmp_path / name)


def test_size_limit(tmp_path):
    (tmp_path / "a.txt").write_bytes(b"1" * 100)
    assert read_text(tmp_path / "a.txt", limit=100) == "1" * 100
    with pytest.raises(InputError, match="larger than the limit"):
        read_text(tmp_path / "a.txt", limit=99)

"""Which statements a ``dtsym:`` comment speaks to, and what it says."""

import pytest

from dtsym.core.errors import InputError
from dtsym.notation.display import to_text


@pytest.mark.parametrize(
    ("format", "text", "marked"),
    [
        ("markdown", "$$a=1$$\n\n<!-- dtsym: skip -->\n$$b=2$$\n\n$$c=3$$", "b=2"),
        ("markdown", "$$a=1$$ <!-- dtsym: skip -->\n$$b=2$$", "a=1"),
        ("markdown", "$$\na=1\n$$\n<!-- dtsym: skip -->\n\n$$b=2$$", "a=1"),
        ("markdown", "<!-- dtsym: skip -->\n$$a=1 \\\\\n=2$$\n$$b=2$$", "a=1 =2"),
        ("markdown", "<!-- dtsym: given -->\n$$a=1 \\\\\n=2 \\\\\nb=2$$", "a=1 b=2"),
        ("latex", "\\[a=1 \\\\\n% dtsym: skip\nb=2 \\\\\nc=3\\]", "b=2"),
        ("latex", "\\[a=1 \\\\ % dtsym: skip\nb=2\\]", "a=1"),
        ("text", "a=1\n# dtsym: skip (not mine)\nb=2\nc=3  # dtsym: given", "b=2 c=3"),
    ],
)
def test_placement(statements, format, text, marked):
    assert " ".join(each.text for each in statements(text, format) if each.directives) == marked


def test_sources_and_ranges(statements):
    (statement,) = statements("<!-- dtsym: from 3, eq:k; 0 < R < 1, a in (0, 2] -->\n$$x = 1$$")
    sources, ranges = statement.directives
    assert (sources.kind, sources.references) == ("from", ("3", "eq:k"))
    assert list(map(to_text, ranges.ranges)) == ["0 < R < 1", "0 < a <= 2"]


def test_a_mistyped_directive_is_refused_with_its_line(statements):
    with pytest.raises(InputError, match=r"line 2: 'dtsym: givn'.*write given"):
        statements("Text\n<!-- dtsym: givn -->\n$$x = 1$$")

import re
import textwrap

import pytest

import dtsym

_EXPECTED = re.compile(r"\s*@(\w+)$")


@pytest.fixture
def judged():
    """Check a document, and assert the verdict written as `@verdict` at the end of any line.

    Lines without one must not be wrong. The result is returned for a closer look.
    """

    def check(document, **options):
        lines = textwrap.dedent(document).strip("\n").split("\n")
        marks = {n: _EXPECTED.search(line) for n, line in enumerate(lines, 1)}
        result = dtsym.check("\n".join(_EXPECTED.sub("", line) for line in lines) + "\n", **options)
        expected = {n: mark[1] for n, mark in marks.items() if mark}
        found = {n: result.at(n).verdict for n in expected}
        found |= {step.line: "wrong" for step in result if step.verdict == "wrong"}
        assert found == expected, result
        return result

    return check

"""The report of a check: each statement as it was read, its verdict, and what that rests on."""

from collections.abc import Iterator, Sequence

import dtsym
from dtsym.checker.result import CONFIRMED, DOUBTFUL, FAILING, CheckResult, Step
from dtsym.notation.printer.names import latex_name
from dtsym.publish.document import (
    Block,
    Code,
    Document,
    Formula,
    Heading,
    Link,
    Listing,
    Math,
    Panel,
    Paragraph,
    Strong,
    Text,
    Tone,
    listed,
)
from dtsym.publish.typeset import quantity

_TONES: dict[str, Tone] = {
    **dict.fromkeys(CONFIRMED, "good"),
    **dict.fromkeys(DOUBTFUL, "doubtful"),
    **dict.fromkeys(FAILING, "bad"),
    "given": "quiet",
}
_MEANINGS = {
    "verified": "follows from earlier lines, or equals a catalogue formula",
    "rounded": "follows, to the digits written",
    "given": "a definition, value or condition, of which nothing is claimed",
    "suspect": "a given that nearly matches a catalogue formula, or whose dimensions clash",
    "wrong": "presented as following, and does not",
    "unchecked": "read, but neither shown nor refuted",
    "unreadable": "could not be read",
}
_ALWAYS_COUNTED = ("wrong", "unchecked")
_LONGEST_QUOTE = 600


def compose(results: Sequence[CheckResult], title: str | None = None) -> Document:
    """One report on all `results`: a summary of each document, then its statements."""
    blocks = [
        block
        for number, result in enumerate(results, 1)
        for block in _document(result, f"d{number}")
    ]
    subtitle = f"Checked by dtsym {dtsym.__version__}. Each formula is shown as it was read."
    return Document("Derivation check" if title is None else str(title), subtitle, blocks)


def _document(result: CheckResult, prefix: str) -> Iterator[Block]:
    links = [Link(_place(step), f"{prefix}-s{index}") for index, step in enumerate(result.steps)]
    yield Heading(result.name)
    if not result.steps:
        yield Paragraph(["No equations were found."])
    for verdict, count in result.counts.items():
        if count or (result.steps and verdict in _ALWAYS_COUNTED):
            own = [
                link for link, step in zip(links, result, strict=True) if step.verdict == verdict
            ]
            yield _tally(verdict, own)
    for step, link in zip(result.steps, links, strict=True):
        premises = [links[index] for index in step.uses]
        yield Panel(list(_statement(step, premises)), _TONES[step.verdict], link.anchor)


def _place(step: Step) -> str:
    if not step.line:
        return "what was given"
    return f"line {step.line}" if step.cell is None else f"cell {step.cell} line {step.line}"


def _links(links: Sequence[Link]) -> Text:
    return listed([[link] for link in {link.text: link for link in links}.values()])


def _tally(verdict: str, links: Sequence[Link]) -> Paragraph:
    where = [": ", *_links(links)] if links and verdict in FAILING | DOUBTFUL else []
    label = Strong(f"{len(links)} {verdict}", _TONES[verdict] if links else None)
    return Paragraph([label, f" ({_MEANINGS[verdict]})", *where])


def _statement(step: Step, premises: Sequence[Link]) -> Iterator[Block]:
    evidence = f" ({step.evidence})" if step.evidence else ""
    verdict = Strong(step.verdict, _TONES[step.verdict])
    yield Paragraph([f"{_place(step).capitalize()}, ", verdict, f"{evidence}: {step.message}"])
    if step.latex:
        yield Formula(step.latex)
    else:
        yield Listing(step.text[:_LONGEST_QUOTE] + " ..." * (len(step.text) > _LONGEST_QUOTE))
    witness = [[Math(f"{latex_name(name)} = {quantity(value)}")] for name, value in step.witness]
    facts: dict[str, Text] = {
        "Reading stopped at": [f"column {step.column}"] if step.column else [],
        "Repair": [step.repair] if step.repair else [],
        "Witness": listed(witness),
        "Catalogue": [Code(step.catalog)] if step.catalog else [],
        "Rests on": _links(premises),
    }
    for label, text in facts.items():
        if text:
            yield Paragraph([Strong(f"{label}:"), " ", *text], minor=label != "Repair")

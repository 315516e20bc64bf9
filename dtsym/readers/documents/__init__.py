"""Documents in, statements out.

Each format (`markdown`, `latex`, `plain`, `notebook`) is cut into `pieces`, and `assembly` parses
those into the statements of the `model`.
"""

from dtsym.readers.documents.reader import parse_document, read_document

__all__ = ["parse_document", "read_document"]

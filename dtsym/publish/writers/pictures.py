"""Pictures as the bytes of an image file."""

import io
from typing import Any

from dtsym.publish.document import Picture

# Without dates and random names, the same document gives the same bytes.
_METADATA: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
    "png": {},
}


def rendered(picture: Picture, kind: str) -> bytes:
    """The picture as "svg", "pdf" or "png", with its lettering drawn, so that it needs no font."""
    import matplotlib

    image = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "dtsym", "svg.fonttype": "path"}):
        picture.figure.savefig(image, format=kind, dpi=220, metadata=_METADATA[kind])
    return image.getvalue()


def fitted_width(picture: Picture, room: float) -> float:
    """The width in millimetres at which the picture fits `room`, and is not enlarged."""
    return min(room, picture.figure.get_figwidth() * 25.4)

"""A sketch must name what its geometry takes."""

import io
import re

import pytest

from dtsym import catalog
from dtsym.publish.sketches import sketch
from dtsym.publish.sketches.bodies import BODIES


@pytest.mark.parametrize("name", catalog.geometries())
def test_a_sketch_shows_the_crack_its_sizes_and_its_load(name):
    geometry = catalog.geometries()[name]
    labels = " ".join(each.get_text() for each in sketch(name).axes[0].texts)
    shown = set(re.findall("[A-Za-z]+", labels.replace("sigma", "s")))
    load = "M" if geometry.is_bending else geometry.load.name
    # The thickness of a through-cracked body is out of the page.
    assert {"a", load, *map(str, geometry.sizes)} - {"t"} <= shown


@pytest.mark.parametrize("name", BODIES)
def test_each_sketch_belongs_to_an_equation_and_renders(name):
    image = io.BytesIO()
    sketch(catalog.equation(name).name).savefig(image, format="svg")
    assert b"</svg>" in image.getvalue()


def test_an_equation_without_a_body_has_none():
    assert sketch("paris") is None

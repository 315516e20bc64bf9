"""The cycle loop beside a plain C loop and py-fatigue's, in one run; and its memory."""

import ctypes
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import dtsym

CYCLES = 10_000_000
# No exponent is a whole or half number, so none can be folded into products and roots.
CASE = {"a0": 0.002, "W": 0.2, "C": 2e-12, "n": 3.2, "m": 0.6, "s_ys": 400.0, "Kc": 70.0}


@pytest.fixture(scope="module")
def rows():
    """Ten million different cycles. None is under half the highest, so none is shut off."""
    random = np.random.default_rng(0)
    peaks = random.uniform(65, 120, CYCLES)
    return np.column_stack([peaks, peaks * random.uniform(0, 0.5, CYCLES), np.ones(CYCLES)])


def ours(rows, **keys):
    keys = {"law": "walker", "retardation": "willenborg", "blocks": 1, **CASE, **keys}
    return dtsym.life(geometry="center", spectrum=rows, **keys)


def cpu_seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def side_by_side(first, second, repeats=5):
    """The least CPU time of each, in nanoseconds a cycle, once both are warm."""
    first(), second()
    runs = [(cpu_seconds(first), cpu_seconds(second)) for _ in range(repeats)]
    return np.min(runs, axis=0) * 1e9 / CYCLES


@pytest.fixture(scope="module")
def c_loop(tmp_path_factory):
    if shutil.which("gcc") is None:
        pytest.skip("needs gcc")
    library = tmp_path_factory.mktemp("c") / "plain_loop.so"
    source = Path(__file__).with_name("plain_loop.c")
    subprocess.run(["gcc", "-O2", "-shared", "-fPIC", source, "-o", library, "-lm"], check=True)
    grow = ctypes.CDLL(str(library)).grow
    grow.restype = ctypes.c_double
    grow.argtypes = [ctypes.c_void_p, ctypes.c_long, *[ctypes.c_double] * len(CASE)]
    return lambda rows: grow(rows.ctypes.data, len(rows), *CASE.values())


def test_a_whole_life_is_within_1_2_times_a_bare_c_loop(rows, c_loop):
    assert ours(rows).a_final == pytest.approx(c_loop(rows), rel=1e-9)
    assert c_loop(rows) > 1.5 * CASE["a0"]
    mine, theirs = side_by_side(lambda: ours(rows), lambda: c_loop(rows))
    print(f"\nten million cycles: {mine:.1f} ns each, C {theirs:.1f} ns, ratio {mine / theirs:.2f}")
    assert mine <= 1.2 * theirs


def test_a_repeated_block_beside_c(rows, c_loop):
    block = rows[:10_000]
    unrolled = np.tile(block, (CYCLES // len(block), 1))
    mine, theirs = side_by_side(lambda: ours(block, blocks=1000), lambda: c_loop(unrolled))
    print(f"\na repeated block: {mine:.1f} ns each, C {theirs:.1f} ns, ratio {mine / theirs:.2f}")
    assert mine <= 1.2 * theirs


def test_five_times_faster_than_py_fatigue(rows):
    peer = pytest.importorskip("py_fatigue.damage.crack_growth")
    from py_fatigue.utils import to_numba_dict

    ranges, counts = rows[:, 0] - rows[:, 1], rows[:, 2].copy()
    # Without retardation, a tenth of C lets the crack last through every cycle.
    law = np.array([CASE["n"]]), np.array([CASE["C"] / 10]), 0.0, CASE["Kc"]
    crack = "INF_SUR_00", to_numba_dict({"initial_depth": CASE["a0"]})

    def paris():
        assert not peer.CalcCrackGrowth(ranges, counts, *law, *crack).failure

    mine, theirs = side_by_side(lambda: ours(rows), paris, repeats=2)
    print(f"\n{mine:.1f} ns a cycle, py-fatigue {theirs:.0f} ns, {theirs / mine:.1f} times faster")
    assert 5 * mine <= theirs


@pytest.mark.parametrize(
    "keys",
    [
        {"retardation": "none", "s_ys": None},
        {"retardation": "wheeler", "wheeler_m": 1.3},
        {"retardation": "closure", "Cf0": 0.3},
    ],
    ids=lambda keys: keys["retardation"],
)
def test_the_other_models_are_no_slower(rows, keys):
    keys = {"blocks": 1000, "method": "cycle-by-cycle", **keys}
    block = rows[:10_000]
    mine, willenborg = side_by_side(lambda: ours(block, **keys), lambda: ours(block, blocks=1000))
    print(f"\nWalker, {keys['retardation']}: {mine:.1f} ns a cycle")
    assert mine <= willenborg


def test_a_hundred_million_cycles_in_under_400_mb(tmp_path):
    pytest.importorskip("resource")
    script = (
        "import dtsym, resource, sys\n"
        f"life = dtsym.life(geometry='center', law='walker', **{CASE | {'C': 2e-13}},\n"
        "    spectrum=[[80, 10, 99], [120, 0, 1]], blocks=1e6, retardation='willenborg')\n"
        "assert life.cycles == 1e8\n"
        "used = resource.getrusage(resource.RUSAGE_SELF)\n"
        "status = open('/proc/self/status').read() if sys.platform == 'linux' else ''\n"
        # Linux counts the parent's memory in ru_maxrss.
        "peak = int(status.split('VmHWM:')[1].split()[0]) * 1024 if status else used.ru_maxrss\n"
        "print(peak / 1e6, used.ru_utime + used.ru_stime)\n"
    )
    for cache in ("empty", "filled"):
        run = subprocess.run(
            [sys.executable, "-c", script], capture_output=True, text=True, check=True,
            env=os.environ | {"DTSYM_CACHE": str(tmp_path)},
        )  # fmt: skip
        megabytes, seconds = map(float, run.stdout.split())
        print(f"\na hundred million cycles, cache {cache}: {megabytes:.0f} MB, {seconds:.1f} s")
        assert megabytes < 400

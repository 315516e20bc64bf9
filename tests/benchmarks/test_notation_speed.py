"""What reading maths costs: the first expression of a process, and documents of growing length."""

import subprocess
import sys
import time

from dtsym.readers.documents import parse_document

FIRST_USE = """
import time
start = time.process_time()
import sympy
middle = time.process_time()
from dtsym.notation import parse_expression
parse_expression("3.4/a")
print((time.process_time() - middle) / (middle - start))
"""
STEP = r"""
With $a_0 = 2$ mm this gives

$$N = \frac{1}{C (Y \Delta\sigma \sqrt{\pi})^m} \int_{a_0}^{a_f} a^{-m/2} \, da$$
"""


def test_the_first_expression_costs_less_than_importing_sympy():
    command = [sys.executable, "-c", FIRST_USE]
    ratio = min(float(subprocess.check_output(command)) for _ in range(3))
    print(f"\nfirst expression, grammar included: {ratio:.2f} times importing SymPy")
    assert ratio < 1


def test_reading_time_is_linear():
    def seconds(steps):
        start = time.process_time()
        assert len(parse_document(STEP * steps).statements) == 2 * steps
        return time.process_time() - start

    seconds(1)
    short, long = seconds(50), seconds(500)
    print(
        f"\n100 statements {short:.2f} s, 1,000 statements {long:.2f} s: {long / short:.1f} times"
    )
    assert long < 15 * short

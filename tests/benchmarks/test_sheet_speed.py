"""The whole catalogue to PDF, as a whole process, against the import of SymPy and SciPy."""

import subprocess
import sys
import time


def seconds(*words):
    start = time.perf_counter()
    subprocess.run([sys.executable, *words], check=True, capture_output=True)
    return time.perf_counter() - start


def test_the_whole_catalogue_goes_to_pdf_within_twenty_imports(tmp_path):
    runs = [
        (
            seconds("-m", "dtsym", "sheet", "-o", str(tmp_path / "all.pdf")),
            seconds("-c", "import sympy, scipy.integrate"),
        )
        for _ in range(3)
    ]
    sheet, imports = map(min, zip(*runs, strict=True))
    print(f"\nreference to PDF: {sheet:.2f} s / {imports:.2f} s = {sheet / imports:.1f}")
    assert sheet / imports < 20

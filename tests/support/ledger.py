"""Compares results with known answers, and keeps the figures for docs/verification.md.

They are kept only when COSSERAT_LEDGER names a folder.
"""
import json
import os
from pathlib import Path


def keep(kind, record):
    if folder := os.environ.get("COSSERAT_LEDGER"):
        with open(Path(folder) / f"{kind}.jsonl", "a") as file:
            print(json.dumps(record), file=file)


def verify(problem, source, expected, computed, within):
    """`within` is relative, or absolute if the expected value is 0."""
    error = abs(computed - expected) / (abs(expected) or 1)
    keep("rows", {"problem": problem, "source": source, "expected": float(expected), "computed": float(computed),
                  "error": float(error), "within": within})
    assert error <= within, f"{problem}: computed {computed}, expected {expected}"


def keep_curve(panel, label, x, y, exact=False):
    """One line of one of the manual's plots."""
    keep("curves", {"panel": panel, "label": label, "x": list(map(float, x)), "y": list(map(float, y)), "exact": exact})

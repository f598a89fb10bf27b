"""Runs every example as a user would, and compares it with its expected.yaml."""
import numpy as np
import pytest

from support.ledger import verify
from support.solver import EXAMPLES, example, load_yaml, solve


@pytest.mark.parametrize("name", sorted(folder.name for folder in EXAMPLES.iterdir() if folder.is_dir()))
def test_example(tmp_path, name):
    runs = {}
    for check in load_yaml(EXAMPLES / name / "expected.yaml"):
        overrides = tuple(check.get("set", ()))
        if overrides not in runs:
            runs[overrides] = solve(tmp_path, example(name), *overrides)
        results = runs[overrides]
        assert results.summary["status"] == "completed"
        assert results.summary["warnings"] == []
        assert all(stage["residual"] <= 1e-6 for stage in results.summary["stages"])
        safety = [stage["factor_of_safety"] for stage in results.summary["stages"] if "factor_of_safety" in stage]
        computed = eval(check["value"], {"np": np, "safety": safety}, results.columns)
        verify(f"Example `{name}`: {check['quantity']}", check["source"], check["is"], computed, check["within"])
    assert runs

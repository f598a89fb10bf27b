"""Comparison of runs that may differ by rounding and by the solver's tolerance."""
import numpy as np

# Well below the 1e-5 of the comparison, since a motion can be much less exact than the residual.
TIGHT = "solver.tolerance=1e-9"


def assert_same_history(found, wanted):
    """To 1e-5 of each column's largest value."""
    assert found["stage"].tolist() == wanted["stage"].tolist()
    for name in wanted.columns.keys() - {"stage", "iterations"}:
        largest = abs(np.nan_to_num(wanted[name])).max()  # a structure that is not there has no value
        np.testing.assert_allclose(found[name], wanted[name], rtol=0, atol=1e-5 * largest + 1e-12, err_msg=name)

"""`run` and `point`: what comes back, what is raised, and what is left on the disk."""
import copy
import fcntl
import gc
import os
import pickle
import subprocess

import numpy as np
import pytest
from pytest import approx

import cosserat
from small_jobs import COLUMN, COLUMN_STRESS, FACTOR_RESOLUTION, MODULUS, SAFETY, block, column, press, stretched_point
from support.solver import PROGRAM

pytestmark = pytest.mark.filterwarnings("ignore::cosserat.CosseratWarning")


@pytest.mark.parametrize("job", [COLUMN, str(COLUMN), column()], ids=["path", "text", "dictionary"])
def test_a_run_gives_the_closed_form(job):
    result = cosserat.run(job, set={MODULUS: 2000}, threads=1)
    assert result.status == "completed" and result.factor_of_safety is None
    assert result.history["force"] == approx([0, 24])
    assert result.field("uy") == approx(-0.01 * result.points()[:, 1])
    np.testing.assert_allclose(result.field("stress") / 2, [COLUMN_STRESS] * len(result.points()), atol=1e-9)
    assert result.field("axial_force", part="bars") == approx(50 * 0.02)


def test_the_version_is_the_programs():
    assert subprocess.check_output([PROGRAM, "--version"], text=True).split() == ["cosserat", cosserat.__version__]


def test_bad_input_has_the_programs_message_and_leaves_nothing(tmp_path, scratch):
    printed = subprocess.run([PROGRAM, "check", COLUMN, "--set", f"{MODULUS}=-1"], capture_output=True, text=True).stderr
    with pytest.raises(cosserat.InputError) as error:
        cosserat.run(COLUMN, set={MODULUS: -1}, output=tmp_path / "new" / "out")
    assert str(error.value) == printed.strip()
    with pytest.raises(cosserat.InputError, match=r"^error: <dict>:\d+: .*'titel'") as error:
        cosserat.run(column(titel="x"))
    assert list(tmp_path.iterdir()) == list(scratch.iterdir()) == []


@pytest.mark.parametrize("arguments, words", [
    ({"job": "nowhere.yaml"}, "cannot read"), ({"job": "-nowhere.yaml"}, "cannot read"), ({"job": [1]}, "path or a dictionary"),
    ({"job": {}}, "is missing"), ({"job": stretched_point()}, "cosserat point"), ({"threads": 0}, "whole number"),
    ({"output": ""}, "is empty"), ({"output": COLUMN}, "cannot write results"), ({"set": ["title=a"]}, "a dictionary"),
    ({"set": {"title=a": "b"}}, "no '='"), ({"set": {"title": "a" * 3_000_000}}, "too long")])
def test_bad_arguments_are_bad_input(arguments, words):
    with pytest.raises(cosserat.InputError, match=words):
        cosserat.run(**{"job": COLUMN, **arguments})


def test_a_missing_program_gets_a_remedy(monkeypatch, tmp_path):
    monkeypatch.setenv("COSSERAT", str(tmp_path))
    with pytest.raises(cosserat.RunError, match="COSSERAT is .* no program; install"):
        cosserat.run(COLUMN)
    monkeypatch.delenv("COSSERAT")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(cosserat.RunError, match="not on the PATH; install .* set .*COSSERAT"):
        cosserat.run(COLUMN)
    (tmp_path / "cosserat").symlink_to(os.path.abspath(PROGRAM))
    assert cosserat.run(COLUMN).status == "completed"


def test_a_collapse_and_a_failure_to_converge_are_results():
    result = cosserat.run(block(press(40)))
    assert result.status == "collapsed" and result.factor_of_safety is None
    assert result.history["load_factor"][-1] == approx(0.5, rel=0.01)
    assert np.linalg.norm(result.field("mechanism"), axis=1).max() == approx(1)
    result = cosserat.run(block(press(15)), set={"solver.tolerance": 1e-30})
    assert result.status == "not_converged" and "solver.tolerance" in result.message


def test_a_point_that_cannot_follow_its_path_is_a_result():
    result = cosserat.point(stretched_point(), set={"material.plasticity": {"criterion": "tresca", "cohesion": 10},
                                                    "path": [{"steps": 40, "stress": {"xx": 40, "yy": 0, "zz": 0}}]})
    assert result.status == "collapsed" and result.history["stress_xx"][-1] == approx(20, rel=0.01)


def test_the_programs_warnings_are_raised_at_the_callers_line(wrap_program):
    wrap_program('echo "warning: only printed" >&2; exec "$REAL" "$@"')
    with pytest.warns(cosserat.CosseratWarning) as caught:
        result = cosserat.run(block(press(40, **SAFETY)))
    assert [str(warning.message) for warning in caught] == result.warnings == ["only printed", *result.summary["warnings"]]
    assert any("below 1" in text for text in result.warnings) and caught[0].filename == __file__
    assert result.factor_of_safety == approx(0.5, abs=FACTOR_RESOLUTION)


def test_of_several_factors_the_last_is_given_with_a_warning():
    result = cosserat.run(block(press(16, name="=heavy", **SAFETY), press(10, name="light", **SAFETY)))
    assert result.factors_of_safety == approx({"=heavy": 1.25, "light": 2}, abs=FACTOR_RESOLUTION)
    with pytest.warns(cosserat.CosseratWarning, match="2 strength reductions.*'light'"):
        assert result.factor_of_safety == approx(2, abs=FACTOR_RESOLUTION)
    assert result.safety["factor"][result.safety["stage"] == "=heavy"][-1] == approx(1.25, abs=FACTOR_RESOLUTION)


@pytest.mark.parametrize("later, status, factor", [
    (press(0.01, **SAFETY), "completed", None), (press(1e6, **SAFETY), "collapsed", None), (press(40), "collapsed", 2)],
    ids=["never fails", "never stands", "collapses under a later load"])
def test_an_earlier_factor_does_not_stand_in_for_a_later_one(later, status, factor):
    result = cosserat.run(block(press(10, name="first", **SAFETY), later))
    assert (result.status, result.factor_of_safety) == (status, approx(factor, abs=FACTOR_RESOLUTION))
    assert list(result.factors_of_safety) == ["first"]


def test_a_temporary_folder_lasts_as_long_as_its_result(tmp_path, scratch, monkeypatch):
    monkeypatch.chdir(tmp_path)
    gc.disable()  # The folder must not wait for the collector of cycles.
    try:
        result = cosserat.run(column())
        if (child := os.fork()) == 0:
            del result
            os._exit(0)
        os.waitpid(child, 0)
        assert list(scratch.iterdir()) == [result.folder]
        copies = [copy.copy(result), copy.deepcopy(result), pickle.loads(pickle.dumps(result))]
        del result
        while copies:
            assert copies.pop(0).field("stress_yy") == approx(-12)
        assert list(scratch.iterdir()) == list(tmp_path.iterdir()) == []
    finally:
        gc.enable()


def test_a_result_never_reads_a_later_runs_fields(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first = cosserat.run(COLUMN, output="out")
    sent = pickle.dumps(first)
    monkeypatch.chdir("/")
    assert first.field("stress_yy") == approx(-12) and pickle.loads(sent).field("stress_yy") == approx(-12)
    second = cosserat.run(COLUMN, set={MODULUS: 2000}, output=tmp_path / "out")
    assert (first.history["force"][-1], second.history["force"][-1]) == approx((12, 24))
    for stale in (first, pickle.loads(sent)):
        with pytest.raises(cosserat.ResultError, match="has been replaced"):
            stale.field("stress")


def test_a_point_does_not_inherit_the_files_of_an_analysis(tmp_path):
    line = {"name": "a", "from": [0, 0], "to": [1, 1], "fields": ["uy"]}
    earlier = cosserat.run(block(press(10, **SAFETY)), set={"profiles": [line]}, output=tmp_path)
    assert earlier.safety and earlier.profiles
    result = cosserat.point(stretched_point(), output=tmp_path)
    assert result.history["stress_xx"] == approx([0, 5, 10])
    assert not result.safety and not result.profiles and len(result.steps) == 0
    with pytest.raises(cosserat.ResultError, match="no stored fields"):
        result.field("stress")
    assert not cosserat.run(COLUMN, output=tmp_path).profiles


@pytest.mark.parametrize("script, words", [
    ("exit 0", "status 0"), ("echo 'error: out of memory' >&2; exit 1", "out of memory"), ("kill -KILL $$", "signal 9"),
    ('"$REAL" "$@"; kill -KILL $$', "signal 9"), ('"$REAL" "$@"; exit 130', "status 130")])
@pytest.mark.parametrize("job", [column(), block(press(40))], ids=["completes", "collapses"])
def test_a_crash_does_not_return_the_earlier_result(tmp_path, wrap_program, script, words, job):
    cosserat.run(job, output=tmp_path / "out")
    wrap_program(script)
    with pytest.raises(cosserat.RunError, match=words):
        cosserat.run(job, output=tmp_path / "out")


@pytest.mark.parametrize("file", ["summary.json", "results_0001.vtu", "report.html"])
def test_a_failed_write_is_not_taken_for_a_collapse(tmp_path, file):
    assert cosserat.run(block(press(40)), output=tmp_path).status == "collapsed"
    (tmp_path / f"{file}.part").mkdir()
    with pytest.raises(cosserat.RunError, match=f"cannot write .*{file}"):
        cosserat.run(block(press(40)), output=tmp_path)


def test_two_runs_cannot_share_a_folder_at_once(tmp_path, wrap_program):
    wrap_program(f'flock --nonblock "{tmp_path}" true && exit 3; exec "$REAL" "$@"')
    assert cosserat.run(COLUMN, output=tmp_path).status == "completed"
    other = os.open(tmp_path, os.O_RDONLY)
    fcntl.flock(other, fcntl.LOCK_EX | fcntl.LOCK_NB)
    with pytest.raises(cosserat.RunError, match="another run is writing"):
        cosserat.run(COLUMN, output=tmp_path)
    os.close(other)

"""`sweep`: its order, its share of the cores, and how it stops."""
import os
import pickle
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import cosserat
from small_jobs import COLUMN, MODULUS, SAFETY, block, column, endless_column, press, stretched_point
from support.solver import ROOT
from support.stops import wait_until

PATIENCE = 30  # seconds


def processes_naming(folder):
    found = []
    for file in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            if os.fsencode(folder) in file.read_bytes():
                found.append(file.parent.name)
        except OSError:
            continue
    return found


def test_results_keep_their_order_when_the_first_ends_last(tmp_path, wrap_program):
    wrap_program(f'[[ $* == */0000* ]] && until [[ -e {tmp_path}/out/0003/report.html ]]; do sleep 0.01; done; exec "$REAL" "$@"')
    results = cosserat.sweep(column(), ({MODULUS: 1000 * k} for k in np.arange(1, 5)), workers=2, output=tmp_path / "out")
    assert [result.history["force"][-1] for result in results] == approx([12, 24, 36, 48])
    assert [result.field("stress_yy").mean() for result in results] == approx([-12, -24, -36, -48])
    assert [result.folder.name for result in results] == ["0000", "0001", "0002", "0003"]


@pytest.mark.parametrize("options, cases, at_once, threads", [
    ({"workers": 2}, 4, 2, 3), ({}, 3, 3, 2), ({"workers": 8}, 8, 8, 1), ({"workers": 2, "threads": 1}, 2, 2, 1)])
def test_the_workers_share_six_cores(tmp_path, wrap_program, monkeypatch, options, cases, at_once, threads):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(6))
    log = tmp_path / "log"
    wrap_program(f'echo "start $*" >>{log}; until (($(grep -c ^start {log}) >= {at_once})); do sleep 0.01; done\n'
                 f'"$REAL" "$@"; echo end >>{log}')
    cosserat.sweep(COLUMN, [{}] * cases, **options)
    lines = log.read_text().splitlines()
    assert np.cumsum([-1 if line == "end" else 1 for line in lines]).max() == at_once
    assert sum(line.endswith(f"--threads {threads}") for line in lines) == cases


def test_a_material_point_is_swept_too():
    results = cosserat.sweep(stretched_point(), [{"material.elasticity.E": E} for E in (100, 200, 300)], workers=2)
    assert [result.history["stress_xx"][-1] for result in results] == approx([1, 2, 3])


def test_bad_input_names_its_case_and_stops_the_others(scratch):
    with pytest.raises(cosserat.InputError, match=r"(?s)case 2 .*E=-1.*out of range"):
        cosserat.sweep(endless_column(), [{}, {"stages.press.steps": 1}, {MODULUS: -1}, {}], workers=2)
    assert processes_naming(scratch) == list(scratch.iterdir()) == []


@pytest.mark.filterwarnings("ignore::cosserat.CosseratWarning")
def test_errors_can_be_returned_in_their_place():
    cases = [{"materials.clay.plasticity.cohesion": c} for c in (10, -1, 5)]
    results = cosserat.sweep(block(press(15)), cases, return_errors=True)
    assert isinstance(results[1], cosserat.InputError) and [results[0].status, results[2].status] == ["completed", "collapsed"]


def test_bad_arguments_and_an_empty_sweep():
    assert cosserat.sweep(COLUMN, []) == []
    for overrides, workers in [({MODULUS: 1}, 1), ([1], 1), ([{}], 0), ([{}], 1.5)]:
        with pytest.raises(cosserat.InputError):
            cosserat.sweep(COLUMN, overrides, workers)


def test_warnings_name_their_cases():
    with pytest.warns(cosserat.CosseratWarning, match="case 1 and 1 more: .*below 1"):
        cosserat.sweep(block(press(10, **SAFETY)), [{"materials.clay.plasticity.cohesion": c} for c in (10, 2, 2)])


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["as a notebook does", "as a terminal does"])
@pytest.mark.parametrize("call, runs", [("run(job, output=out + '/0000')", 1), ("sweep(job, [{}] * 5, 2, output=out)", 2)])
def test_ctrl_c_leaves_no_process_and_sound_folders(tmp_path, scratch, send, call, runs):
    script = ("import cosserat, pickle, signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler); "
              f"job, out = pickle.load(sys.stdin.buffer); cosserat.{call}")
    python = subprocess.Popen([sys.executable, "-B", "-c", script], stdin=subprocess.PIPE, stderr=subprocess.PIPE,
                              env={**os.environ, "PYTHONPATH": str(ROOT / "python")}, start_new_session=True)
    python.stdin.write(pickle.dumps((endless_column(), str(tmp_path))))
    python.stdin.flush()
    wait_until(lambda: len(list(tmp_path.glob("*/results_0000.vtu"))) >= runs, PATIENCE)
    assert len(processes_naming(tmp_path)) == runs
    send(python.pid, signal.SIGINT)
    assert b"KeyboardInterrupt" in python.communicate(timeout=PATIENCE)[1]
    assert processes_naming(tmp_path) == list(scratch.iterdir()) == []
    assert [cosserat.load(folder).status for folder in tmp_path.iterdir()] == ["interrupted"] * runs

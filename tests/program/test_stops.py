"""Signals at any moment, limits on memory, unusual launches, and the order in which files reach the disk."""
import contextlib
import os
import re
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
import yaml

from support.jobs import patch_job
from support.solver import PROGRAM, Results, cosserat, example, solve
from support.stops import PATIENCE, wait_until

SIGNALS = [signal.SIGTERM, signal.SIGINT]
MB = 1 << 20

# Each stage holds other unknowns, so METIS orders the equations again.
BLOCK = {
    "analysis": "plane_strain",
    "mesh": {"grid": {axis: [{"from": 0, "to": 1, "cells": 40}] for axis in "xy"}},
    "materials": [{"name": "soil", "groups": ["all"], "elasticity": {"E": 1000, "nu": 0.3, "length": 0.01}}],
    "history": [{"name": "force", "reaction": "fy", "group": "ymin"}],
    "stages": [
        {"name": "load", "steps": 2, "constraints": [{"group": "ymin", "ux": 0, "uy": 0}],
         "loads": [{"group": "ymax", "pressure": 1}]},
        {"name": "push", "steps": 3, "constraints": [{"group": "ymax", "uy": -0.01}]},
        {"name": "shear", "steps": 3, "constraints": [{"group": "ymax", "ux": 0.01}]},
    ],
}


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    start = time.monotonic()
    results = solve(tmp_path_factory.mktemp("unbroken"), BLOCK)
    results.seconds = time.monotonic() - start
    results.job = results.folder.parent / "job.yaml"
    return results


def history(folder):
    path = folder / "history.csv"
    return path.read_text() if path.exists() else ""


def status_of(pid, key):
    """A line of the kernel's account of a process, or nothing if the process has gone."""
    with contextlib.suppress(FileNotFoundError, ProcessLookupError):
        return re.search(rf"^{key}:\s*(\w+)", Path(f"/proc/{pid}/status").read_text(), re.M)[1]


def has_ended(pid):
    return status_of(pid, "State") in (None, "Z", "X")


def is_in_metis(pid):
    """METIS catches SIGABRT for as long as it runs."""
    return int(status_of(pid, "SigCgt"), 16) >> (signal.SIGABRT - 1) & 1


@contextlib.contextmanager
def started(*arguments, **options):
    def heed_ctrl_c():  # a shell's background job ignores it
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen([PROGRAM, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True,
                          preexec_fn=heed_ctrl_c, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def freeze(process):
    """Holds the program still, so that the test knows at which moment its signal arrives."""
    os.kill(process.pid, signal.SIGSTOP)
    wait_until(lambda: status_of(process.pid, "State") in ("T", "Z"))


def stop_frozen(process, sent):
    os.kill(process.pid, sent)
    os.kill(process.pid, signal.SIGCONT)
    return process.wait(PATIENCE)


def assert_resumes(folder, unbroken):
    process = cosserat("run", unbroken.job, "--output", folder, "--resume", timeout=PATIENCE)
    assert process.returncode == 0, process.stderr
    assert history(folder) == history(unbroken.folder)
    for name in ("results.pvd", *(path.name for path in unbroken.vtk_files().values())):
        assert (folder / name).read_bytes() == (unbroken.folder / name).read_bytes()


@pytest.mark.parametrize("moment", range(24))
def test_a_signal_at_any_moment_stops_the_run(tmp_path, unbroken, moment):
    sent, folder = SIGNALS[moment % 3 == 2], tmp_path / "out"
    with started("run", unbroken.job, "--output", folder) as process:
        time.sleep(unbroken.seconds * (moment / 24) ** 2)  # the start has the most phases
        freeze(process)
        had_ended = (folder / "report.html").exists()
        lines = history(folder).count("\n")
        status = stop_frozen(process, sent)
    if not folder.exists():
        assert status == -sent
        return
    assert status in ((130, 0) if had_ended else (130,))
    assert history(folder).count("\n") <= max(lines, 2) + 1
    assert_resumes(folder, unbroken)


@pytest.mark.parametrize("lines", [0, 4, 7])
def test_sigterm_is_not_lost_in_metis(tmp_path, unbroken, lines):
    """The first ordering comes before any result, and the others after so many lines of the history."""
    for attempt in range(20):  # a busy machine may let the moment pass unseen
        folder = tmp_path / str(attempt)
        with started("run", unbroken.job, "--output", folder) as process:
            wait_until(lambda: has_ended(process.pid) or history(folder).count("\n") >= lines and is_in_metis(process.pid))
            freeze(process)
            if has_ended(process.pid) or not is_in_metis(process.pid) or folder.exists() != (lines > 0):
                continue
            assert stop_frozen(process, signal.SIGTERM) == (130 if lines else -signal.SIGTERM)
        if lines:
            assert_resumes(folder, unbroken)
        return
    pytest.fail("METIS was never seen to run")


@contextlib.contextmanager
def held_at_report(folder, job):
    """A pipe in the place of its scratch file keeps the program from writing the report until that is read."""
    os.mkfifo(folder / "report.html.part")
    with started("run", job, "--output", folder) as process:
        wait_until(lambda: (folder / "summary.json").exists() and '"completed"' in (folder / "summary.json").read_text())
        yield process


def test_a_signal_during_the_report_is_not_lost(tmp_path, unbroken):
    with held_at_report(tmp_path, unbroken.job) as process:
        process.terminate()
        (tmp_path / "report.html.part").read_bytes()
        assert process.wait(PATIENCE) == 130
    (tmp_path / "report.html").unlink()
    assert_resumes(tmp_path, unbroken)


@pytest.mark.parametrize("first, second", [(signal.SIGTERM, signal.SIGTERM), (signal.SIGTERM, signal.SIGINT)])
def test_a_second_signal_ends_the_run(tmp_path, unbroken, first, second):
    with held_at_report(tmp_path, unbroken.job) as process:
        process.send_signal(first)
        wait_until(lambda: int(status_of(process.pid, "ShdPnd"), 16) == 0)
        time.sleep(0.5)  # or it would pass for an echo
        assert process.poll() is None
        process.send_signal(second)
        assert process.wait(PATIENCE) == -second


@pytest.mark.parametrize("command, sent, send", [("run", signal.SIGTERM, os.kill), ("check", signal.SIGTERM, os.kill),
                                                 ("run", signal.SIGINT, os.killpg)])
def test_a_signal_ends_gmsh_and_leaves_nothing(tmp_path, command, sent, send):
    """The geometry has Gmsh start a process of its own, which tells the numbers of both."""
    scratch, numbers = tmp_path / "scratch", tmp_path / "numbers"
    scratch.mkdir()
    (tmp_path / "slow.geo").write_text(f'SystemCall "echo $PPID $$ > {numbers}; exec sleep 1000";\n')
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(patch_job("slow.geo", 2)))
    with started(command, "job.yaml", cwd=tmp_path, env={**os.environ, "TMPDIR": str(scratch)}) as process:
        wait_until(lambda: numbers.exists() and numbers.read_text().endswith("\n"))
        assert list(scratch.glob("cosserat-*"))
        send(process.pid, sent)
        assert process.wait(PATIENCE) == -sent
        wait_until(lambda: all(map(has_ended, numbers.read_text().split())))
        assert process.stderr.read() == ""
    assert not list(scratch.glob("cosserat-*")) and not (tmp_path / "job_results").exists()


def capped(kind, megabytes, *arguments, **options):
    """Runs the program, which must finish or else name memory and a remedy."""
    process = cosserat(*arguments, timeout=PATIENCE, preexec_fn=lambda: resource.setrlimit(kind, (int(megabytes * MB),) * 2),
                       **options)
    if process.returncode == 127:  # the system's loader gives up before any of the program has run
        assert "error while loading shared libraries" in process.stderr or "cannot allocate" in process.stderr
    elif process.returncode != 0:
        assert process.returncode in (1, 2), (megabytes, process.stderr)
        assert re.search("memory.*raise the", process.stderr), (megabytes, process.stderr)
    return process


KINDS = pytest.mark.parametrize("kind", [resource.RLIMIT_AS, resource.RLIMIT_DATA], ids=["ulimit -v", "ulimit -d"])


@KINDS
@pytest.mark.parametrize("threads", [1, 2, 16])
def test_under_any_memory_limit_a_run_finishes_or_says_why(tmp_path, unbroken, kind, threads):
    finished = []
    for megabytes in (20, 64, 80, 100, 140, 200, 300, 800):
        folder = tmp_path / str(megabytes)
        process = capped(kind, megabytes, "run", unbroken.job, "--output", folder, "--threads", threads)
        if process.returncode == 0:
            finished.append(megabytes)
            assert history(folder) == history(unbroken.folder)
    assert finished[-2:] == [300, 800]


def test_fewer_threads_get_a_warning(tmp_path, unbroken):
    for megabytes, warned in ((400, ["1 of 3 threads"]), (4000, [])):
        process = capped(resource.RLIMIT_AS, megabytes, "run", unbroken.job, "--output", tmp_path, "--threads", 3)
        for text in (process.stderr, " ".join(Results(tmp_path).summary["warnings"])):
            assert re.findall(r"\d+ of \d+ threads", text) == warned


def test_large_stacks_leave_fewer_threads(tmp_path, unbroken):
    process = capped(resource.RLIMIT_AS, 1000, "run", unbroken.job, "--output", tmp_path, "--threads", 2,
                     env={**os.environ, "OMP_STACKSIZE": "1G"})
    assert process.returncode == 0 and "1 of 2 threads" in process.stderr


@KINDS
@pytest.mark.parametrize("command", ["check", "run"])
def test_memory_may_run_out_at_any_allocation(tmp_path, unbroken, kind, command):
    """Bisection finds the least limit that suffices. Those just below it fail late: in METIS, or in a parallel region."""
    def succeeds(megabytes):
        output = ["--output", tmp_path] if command == "run" else []
        return capped(kind, megabytes, command, unbroken.job, *output).returncode == 0

    low, high = 1, 400
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if succeeds(middle) else (middle, high)
    assert high < (150 if command == "check" else 300)
    for below in (1.5, 2.5, 4, 6, 9):
        succeeds(max(high - below, 1))


def test_a_helper_that_lacks_memory_is_explained():
    process = capped(resource.RLIMIT_AS, 100, "check", example("torsion"))
    assert process.returncode == 2 and "gmsh failed under the memory limit of 100 MB" in process.stderr


@pytest.fixture(scope="module")
def loader():
    return re.search(r"/\S*/ld-\S+", subprocess.check_output(["ldd", PROGRAM], text=True))[0]


@pytest.mark.parametrize("options", [[], ["--library-path", "/nowhere", "--argv0", "other"]])
def test_the_loader_may_start_the_program(tmp_path, unbroken, loader, options):
    """The limit would catch a launch that went without its settings."""
    subprocess.run([loader, *options, PROGRAM, "run", unbroken.job, "--output", tmp_path], check=True,
                   timeout=PATIENCE, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (300 * MB,) * 2))
    assert history(tmp_path) == history(unbroken.folder)


@pytest.mark.parametrize("launch", ["through the loader", "deleted"])
def test_the_program_finds_its_own_folder(tmp_path, unbroken, loader, launch):
    program = Path(shutil.copy(PROGRAM, tmp_path))
    helper = tmp_path / "cosserat_read_vtu"
    helper.write_text("#!/bin/sh\necho refused: found beside the program\nexit 2\n")
    helper.chmod(0o755)
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(patch_job(str(unbroken.vtk_files()[0]), 2)))
    with open(program) as file:
        words = [loader, program]
        if launch == "deleted":
            program.unlink()
            words = [f"/proc/self/fd/{file.fileno()}"]
        process = subprocess.run([*words, "run", "job.yaml"], cwd=tmp_path, pass_fds=[file.fileno()],
                                 capture_output=True, text=True)
    assert "found beside the program" in process.stderr


def test_a_checkpoint_reaches_the_disk_after_all_that_it_vouches_for(tmp_path, unbroken):
    folder, log = tmp_path / "out", tmp_path / "log"
    subprocess.run(["strace", "-f", "-y", "-o", log, "-e", "trace=fsync,write,writev,/^rename", PROGRAM, "run", unbroken.job,
                    "--output", folder, "--quiet"], check=True, timeout=PATIENCE)
    unsynced, owed, checkpoints = set(), set(), 0
    for call, path in re.findall(rf'(fsync|write|rename)\w*\(.*?[<"]{re.escape(str(folder))}/?([^>"]*)', log.read_text()):
        name = path.removesuffix(".part")  # empty for the folder
        if call == "fsync":
            unsynced.discard(name)
            owed.discard(name)
        elif call == "write" and name == "cosserat.checkpoint":
            owed = unsynced | {name, "history.csv", ""}
        elif call == "write" and name.endswith(".vtu"):
            unsynced.add(name)
        elif call == "rename" and name == "cosserat.checkpoint":
            assert owed == set()
            owed = {""}
            checkpoints += 1
    assert (checkpoints, owed, unsynced) == (4, set(), set())


def test_a_power_cut_may_empty_what_came_after_the_checkpoint(tmp_path, unbroken):
    folder = solve(tmp_path, {**BLOCK, "stages": BLOCK["stages"][:2]}).folder
    vouched = {path.name for path in folder.glob("*.vtu")} | {"history.csv", "cosserat.checkpoint"}
    for name in {"cosserat.checkpoint.part", *(path.name for path in unbroken.folder.iterdir())} - vouched:
        (folder / name).write_bytes(b"")
    with open(folder / "history.csv", "ab") as file:
        file.write(bytes(100))
    assert_resumes(folder, unbroken)

"""Stops a run at a line of its progress, however quick the run and however slow the disk or the test."""
import fcntl
import os
import resource
import signal
import subprocess
import tempfile
import time

from support.solver import PROGRAM, run_arguments

PATIENCE = 120  # seconds; only a hang takes so long
EXIT_STATUS = {signal.SIGINT: 130, signal.SIGKILL: -signal.SIGKILL}


def wait_until(holds, patience=PATIENCE):
    deadline = time.monotonic() + patience
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.0005)


def pipe_of_one_write():
    """Its writer waits until the last write has been read, since each write is a packet that takes a whole page."""
    reader, writer = os.pipe2(os.O_DIRECT | os.O_CLOEXEC)
    fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, resource.getpagesize())
    return reader, writer


def stop(folder, job, *overrides, at, by=signal.SIGKILL, flags=()):
    """Starts a job as `solve` does, sends a signal at the first line that contains `at`, and returns the standard error.

    The run is then at most two lines further on, and the checkpoints from before that line are on the disk.
    """
    pending_checkpoint = folder / "out" / "cosserat.checkpoint.part"
    pending_checkpoint.unlink(missing_ok=True)  # that of an earlier kill would be waited for in vain
    command = [PROGRAM, *run_arguments(folder, job, overrides), *map(str, flags)]
    reader, writer = pipe_of_one_write()
    with tempfile.TemporaryFile("w+") as errors, subprocess.Popen(command, stdout=writer, stderr=errors) as process:
        os.close(writer)
        with open(reader) as lines:
            is_reached = any(at in line for line in lines)
            wait_until(lambda: not pending_checkpoint.exists())
            process.send_signal(by)
            lines.read()
        process.wait(PATIENCE)
        errors.seek(0)
        message = errors.read()
    assert is_reached and process.returncode == EXIT_STATUS[by], message
    return message

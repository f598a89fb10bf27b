#!/usr/bin/python3
"""Time and memory on 1 and 2 ranks of one thread each, for a non-associated footing in 3D.

Exits with 1 if the forces differ from those of the serial program.
"""
import sys

from jobs import SAND, footing, run, solid_grid


def measure(fineness: float) -> bool:
    job = footing(solid_grid(fineness), SAND, steps=1, settlement=3e-3)
    serial = run(job, "--threads", "2")
    print(f"{serial.summary['unknowns']} unknowns\n  serial build on 2 threads: {serial.seconds:.1f} s,"
          f" {serial.summary['peak_memory_mb']:.0f} MB", flush=True)
    sound = True
    trials: list[tuple[int, list[str]]] = [(1, []), (2, []), (2, ["-pc_type", "gamg"])]
    for ranks, flags in trials:
        result = run(job, "--threads", "1", *flags, ranks=ranks)
        print(f"  {' '.join(flags) or 'MUMPS'} on {ranks}: {result.seconds:.1f} s, {result.iterations} iterations", flush=True)
        for rank in result.summary.get("ranks", [result.summary]):
            print(f"    {rank['peak_memory_mb']:.0f} MB;",
                  ", ".join(f"{phase} {value:.1f}" for phase, value in rank["seconds"].items()))
        sound = sound and abs(float(result.last_row["force"]) / float(serial.last_row["force"]) - 1) < 1e-5
    return sound


if __name__ == "__main__":
    sys.exit(not all([measure(fineness) for fineness in (1, 1.7)]))

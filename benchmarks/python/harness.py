"""Times whole processes, and prints Markdown tables."""
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
LAUNCHER = ROOT / "surfaceflow"


class Timing(NamedTuple):
    seconds: float
    megabytes: int
    output: str


def timed(*command):
    """Runs a command, and returns its wall time, its peak resident size and what it printed."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{' '.join(map(str, command))} ended with {process.returncode}:\n{errors.read()}")
        return Timing(seconds, usage.ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10), output.read())


def fastest(*commands, rounds=3, patience=20):
    """Returns each command's best timing. They take turns, since a machine's speed drifts; a slow one runs once."""
    best = [timed(*command) for command in commands]
    for _ in range(rounds - 1):
        best = [min(old, timed(*command)) if old.seconds < patience else old for old, command in zip(best, commands)]
    return best


def built(launcher=LAUNCHER):
    """Returns a launcher that has nothing left to build."""
    timed(launcher, "--version")
    return launcher


def seconds_at(error, results):
    """Returns the time that an error takes, from (error, seconds) of ever finer runs.

    It is that of the quickest run from which on the error is met, or less by a power law from the last run that misses it.
    """
    misses = [k for k, (found, _) in enumerate(results) if found > error]
    first = misses[-1] + 1 if misses else 0
    times = [seconds for _, seconds in results[first:]]
    if misses and times:
        (coarse, quick), (fine, slow) = results[first - 1:first + 1]
        times.append(quick * (slow / quick) ** (math.log(coarse / error) / math.log(coarse / fine)))
    return min(times, default=math.nan)


def verdict(error, ours, theirs):
    mine, other = seconds_at(error, ours), seconds_at(error, theirs)
    print(f"\nAn error of {error:.0e} takes us {mine:.2f} s, and them {other:.3g} s: the ratio is {other / mine:.3g}.\n")


def header(*names):
    row(*names)
    print("|---" + "|--:" * (len(names) - 1) + "|")


def row(*cells):
    print("| " + " | ".join(f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in cells) + " |", flush=True)

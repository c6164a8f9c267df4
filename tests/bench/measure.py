"""Timing processes, and printing results."""

import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

PEER_PATIENCE_SECONDS = 60


@dataclass
class Bench:
    glc: str
    scratch: Path
    with_peers: bool

    def has(self, program: str) -> bool:
        return self.with_peers and shutil.which(program) is not None


def process_seconds(command: list[str], runs: int) -> float:
    """The median time of a whole process that must not fail with a status above 1."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        status = subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
        if status not in (0, 1):
            raise RuntimeError(f"{command} ended with status {status}")
    return statistics.median(times)


def duration(seconds: float) -> str:
    return f"{seconds * 1000:,.{1 if seconds < 0.1 else 0}f} ms"


def row(work: str, ours: float, peers: dict[str, float | None] | None = None) -> None:
    """One line of the table. A peer with no time failed, or took too long."""
    peers = peers or {}
    failed = f"failed or took over {PEER_PATIENCE_SECONDS} s"
    times = [f"{name} {duration(took) if took else failed}" for name, took in peers.items()]
    ratios = [f"{took / ours:,.0f} ×" for took in peers.values() if took]
    print(f"| {work} | {duration(ours)} | {'; '.join(times)} | {'; '.join(ratios)} |", flush=True)

"""`glc check` on ten times the input, for the shapes that catch quadratic work."""

import subprocess
from collections.abc import Callable, Iterable

from measure import Bench, duration, process_seconds

SIZES = (10_000, 100_000)


def lines(rules: Iterable[str]) -> str:
    return "\n".join(rules) + "\n"


SHAPES: dict[str, Callable[[int], str]] = {
    "Many rules": lambda n: lines(
        f'r{i} -> "t{i}" r{min(2 * i + 1, n - 1)} r{min(2 * i + 2, n - 1)} | "u"' for i in range(n)
    ),
    "One long chain": lambda n: lines(
        [*(f'r{i} -> r{i + 1} "t"' for i in range(n)), f'r{n} -> "t"']
    ),
    "A chain with a terminal for each link": lambda n: lines(
        [*(f'r{i} -> r{i + 1} | "t{i}"' for i in range(n)), f'r{n} -> "t"']
    ),
    "One huge cycle": lambda n: lines(f'r{i} -> r{(i + 1) % n} "t" | "u{i}"' for i in range(n)),
    "Very many alternatives": lambda n: lines(['r -> "u"', *(f'  | "t{i}" r' for i in range(n))]),
    "One very long body": lambda n: lines(
        ["r -> " + " ".join(f'"t{i}" s' for i in range(n)), "s -> ε"]
    ),
}


def peak_megabytes(bench: Bench, command: list[str]) -> float | None:
    """By GNU time, since a child of this large process would inherit its peak."""
    report = bench.scratch / "peak.txt"
    try:
        subprocess.run(
            ["time", "-f", "%M", "-o", str(report), *command], capture_output=True, check=False
        )
        return int(report.read_text().split()[-1]) * 1024 / 1e6
    except FileNotFoundError:
        return None


def run(bench: Bench) -> None:
    print(f"\n## `glc check`, from {SIZES[0]:,} to {SIZES[1]:,}\n")
    print("| Shape | Time | Growth | Memory | Growth |\n|---|---|---|---|---|")
    file = bench.scratch / "shape.glc"
    command = [bench.glc, "check", str(file)]
    for name, shape in SHAPES.items():
        times, peaks = [], []
        for size in SIZES:
            file.write_text(shape(size), encoding="utf-8")
            times.append(process_seconds(command, 7))
            peaks.append(peak_megabytes(bench, command))
        few, many = peaks
        memory = f"{few:.0f} → {many:.0f} MB | {many / few:.1f} ×" if few and many else "unknown |"
        growth = f"{duration(times[0])} → {duration(times[1])} | {times[1] / times[0]:.1f} ×"
        print(f"| {name} | {growth} | {memory} |", flush=True)

"""Measure corefall's speed and memory against the plain C baseline. Run it as ./dev bench, on an idle machine."""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / "workflows/target/bench"
LAUNCHER = str(ROOT / "corefall")
JAVA = os.path.join(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"
CLASSES = os.pathsep.join(str(BUILD / name) for name in ("test-classes", "classes", "lib/*", "test-lib/*"))
QUICKSTART = str(ROOT / "workflows/quickstart.toml")
PAPER = str(ROOT / "workflows/paper.toml")


@dataclass
class Result:
    """One whole-process measurement. The memory is the largest process's peak resident size."""

    seconds: float
    megabytes: float
    summary: dict[str, Any] = field(default_factory=dict)


def measure(commands: list[list[str]], environments: list[dict[str, str]], log: Path) -> Result:
    """Run commands side by side, and wait for all."""
    began = time.perf_counter()
    with log.open("w") as out:
        jobs = [
            subprocess.Popen(command, env={**os.environ, **extra}, stdout=out, stderr=subprocess.STDOUT)
            for command, extra in zip(commands, environments)
        ]
        ends = [os.wait4(job.pid, 0) for job in jobs]
    seconds = time.perf_counter() - began
    if any(status for _, status, _ in ends):
        sys.exit(f"{' '.join(commands[0])} failed:\n{log.read_text()}")
    return Result(seconds, max(usage.ru_maxrss for _, _, usage in ends) / (1e6 if sys.platform == "darwin" else 976.6))


class Bench:
    """Prints a row of the table after each measurement."""

    def __init__(self, scratch: Path, repeats: int) -> None:
        self.scratch = scratch
        self.repeats = repeats
        self.baseline_seconds = float("nan")
        self.runs = 0
        self.last_folder = scratch
        self.notes: list[str] = []

    def row(self, name: str, result: Result, updates: float = 0, cores: int = 1) -> None:
        ratio = self.baseline_seconds / result.seconds
        cells = [
            name,
            f"{result.seconds:.1f}",
            f"{ratio:.1f}" if ratio > 0 else "",
            f"{updates:.2e}" if updates else "",
            f"{result.seconds * cores / updates * 1e9:.1f}" if updates else "",
            f"{result.megabytes:.0f}",
            f"{result.summary['max_energy_change']:.1e}" if result.summary else "",
        ]
        print("| " + " | ".join(cells) + " |", flush=True)

    def simulate(self, config: str, ranks: int, processes: int, settings: list[str]) -> Result:
        self.runs += 1
        self.last_folder = self.scratch / f"run-{self.runs}"
        command = [LAUNCHER, "run", config, "--out", str(self.last_folder), "--ranks", str(ranks)]
        command += [word for setting in settings for word in ("--set", setting)]
        command += ["--mpi"] if processes > 1 else []
        environments = [
            {"COREFALL_MPI_PROCESS": str(n), "COREFALL_MPI_PROCESSES": str(processes), "COREFALL_MPI_INTERFACE": "lo"}
            for n in range(processes)
        ]
        result = measure([command] * processes, environments, self.scratch / "log")
        result.summary = json.loads((self.last_folder / "summary.json").read_text())
        return result

    def run(self, name: str, config: str, ranks: int, *settings: str, processes: int = 1, repeats: int = 1) -> Result:
        """Report the run of median length."""
        results = []
        for _ in range(repeats):
            self.discard_checkpoints()
            results.append(self.simulate(config, ranks, processes, list(settings)))
        result = sorted(results, key=lambda each: each.seconds)[repeats // 2]
        self.row(name, result, result.summary["work"]["updates"], ranks * processes)
        phases = ", ".join(f"{phase} {seconds:.1f}" for phase, seconds in result.summary["phase_seconds"].items())
        self.notes.append(f"{name}: t = {result.summary['t_over_t0']:.1f} t0; seconds in {phases}")
        self.notes += [f"  warning: {warning}" for warning in result.summary["warnings"]]
        return result

    def discard_checkpoints(self) -> None:
        for file in self.last_folder.glob("checkpoints/*.h5"):
            file.unlink()

    def baseline(self) -> None:
        halo = str(self.scratch / "halo.bin")
        subprocess.run([JAVA, "-cp", CLASSES, "corefall.bench.BaselineHalo", QUICKSTART, halo], check=True)
        log = self.scratch / "baseline.csv"
        result = measure([[str(BUILD / "plain_dsmc"), halo, "0.32", "1e4", "1e3"]], [{}], log)
        rows = [line.split(",") for line in log.read_text().splitlines()[1:]]
        result.summary = {"max_energy_change": max(abs(float(row[3])) for row in rows)}
        self.baseline_seconds = result.seconds
        self.row("Baseline B: plain C, N = 1e5 to 1e4 rho_s", result, int(rows[-1][4]) * (os.stat(halo).st_size // 24))
        self.notes.append(f"Baseline: t = {float(rows[-1][0]):.1f} t0")

    def quickstart(self) -> None:
        self.run("Quickstart, 2 ranks", QUICKSTART, 2, repeats=self.repeats)
        self.run("Quickstart, 1 rank", QUICKSTART, 1, repeats=self.repeats)
        self.run("Quickstart, global steps, 2 ranks", QUICKSTART, 2, "numerics.stepping=global")

    def paper(self) -> None:
        one = self.run("Paper run, 1 rank", PAPER, 1)
        two = self.run("Paper run, 2 ranks", PAPER, 2)
        self.row("Its analysis and report", self.analyze())
        self.notes.append(f"Paper run: 2 ranks are {one.seconds / two.seconds:.2f} times as fast as 1")
        results = [one, two]
        if (ROOT / ".mpj/mpj.jar").exists():
            results.append(self.run("Paper run, 2 MPJ processes", PAPER, 1, processes=2))
            self.notes.append(f"Paper run: 2 processes are {one.seconds / results[-1].seconds:.2f} times as fast as 1")
        if len({result.summary["state_sha256"] for result in results}) > 1:
            sys.exit("the paper runs ended in different states")

    def analyze(self) -> Result:
        result = measure([[LAUNCHER, "analyze", str(self.last_folder)]], [{}], self.scratch / "log")
        fits = json.loads((self.last_folder / "analysis/fits.json").read_text())
        for key in ("collapse_time_over_t0", "core_mass_slope_kn1", "core_mass_slope_kn5"):
            self.notes.append(f"  {key}: {fits[key]}")
        return result

    def large(self) -> None:
        self.run("N = 2e7 to 1e5 rho_s, 2 ranks", PAPER, 2, "halo.particles=2e7")
        self.row("Its analysis and report", self.analyze())

    def scaling(self) -> None:
        """Counts, which do not depend on the cores at hand: the busiest rank's share of the paper run."""
        for ranks in (4, 16, 64):
            summary = self.run(f"Paper run, {ranks} ranks on these cores", PAPER, ranks).summary
            self.notes.append(f"  all ranks: {summary['work']}\n  busiest rank: {summary['largest_rank_work']}")

    def kernels(self) -> None:
        results = self.scratch / "jmh.json"
        command = [JAVA, "-cp", CLASSES, "org.openjdk.jmh.Main", "-rf", "json", "-rff", str(results)]
        measure([command], [{}], self.scratch / "log")
        for entry in json.loads(results.read_text()):
            score = entry["primaryMetric"]
            name = entry["benchmark"].rsplit(".", 1)[1]
            self.notes.append(f"JMH {name}: {score['score']:.2f} +- {score['scoreError']:.2f} {score['scoreUnit']}")


PARTS: dict[str, Callable[[Bench], None]] = {
    "baseline": Bench.baseline,
    "quickstart": Bench.quickstart,
    "paper": Bench.paper,
    "kernels": Bench.kernels,
    "large": Bench.large,
    "scaling": Bench.scaling,
}
USUAL = ["baseline", "quickstart", "paper", "kernels"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: {' '.join(USUAL)})")
    parser.add_argument("--repeats", type=int, default=5, help="runs of the quickstart, of which the median counts")
    arguments = parser.parse_args()
    parts = arguments.parts or USUAL
    if set(parts) - set(PARTS) or arguments.repeats < 1:
        parser.error(f"the parts are {', '.join(PARTS)}, and --repeats is at least 1")
    print("| Whole process | Seconds | B / seconds | Updates | Core-ns an update | Peak MB | Largest dE/E |")
    print("| --- | --- | --- | --- | --- | --- | --- |", flush=True)
    with tempfile.TemporaryDirectory(dir=BUILD) as scratch:
        bench = Bench(Path(scratch), arguments.repeats)
        for name, part in PARTS.items():
            if name in parts:
                part(bench)
    print("", *bench.notes, sep="\n")


if __name__ == "__main__":
    main()

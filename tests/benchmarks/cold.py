"""The processor time of `reducerkit analyze` in a new process. Name other checkouts to time them beside this.

Each runs once beforehand, so that it has its bytecode and its cache of equations, as an installed one has.
"""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

RUNS = 11
FORMAT_1 = Path(__file__).parents[1] / "format_1"  # which every release opens


def seconds(checkout, folder):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    environment |= {"PYTHONPATH": str(checkout), "PYTHONPYCACHEPREFIX": folder, "XDG_CACHE_HOME": folder}
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [sys.executable, "-m", "reducerkit", "analyze", "design.toml"]
    subprocess.run(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main():
    checkouts = [Path(__file__).parents[2], *(Path(each).resolve() for each in sys.argv[1:])]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "design.toml").write_bytes((FORMAT_1 / "cycloid-ground.toml").read_bytes())
        _, *runs = [[seconds(each, folder) for each in checkouts] for _ in range(1 + RUNS)]
        for checkout, times in zip(checkouts, zip(*runs, strict=True), strict=True):
            print(f"{checkout}: {statistics.median(times):.2f} s")
        for each in Path(folder).rglob("*.equation"):
            each.unlink()
        print(f"With no equations in the cache: {seconds(checkouts[0], folder):.2f} s")


if __name__ == "__main__":
    main()

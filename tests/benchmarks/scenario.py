"""Time each example scenario from the command line, beside merely printing a fan of the round.

python tests/benchmarks/scenario.py ROUND
"""

import resource
import subprocess
import sys
import time
from pathlib import Path

from fancast.plugins.scenarios import shipped_scenarios

TARGET_SECONDS = 5


def seconds(*arguments):
    """CPU and wall time."""

    def clocks():
        used = resource.getrusage(resource.RUSAGE_CHILDREN)
        return used.ru_utime + used.ru_stime, time.perf_counter()

    before = clocks()
    command = [Path(sys.executable).with_name("fancast"), *arguments]
    subprocess.run(command, check=True, capture_output=True)
    return [now - then for now, then in zip(clocks(), before, strict=True)]


def main(folder):
    reading = seconds("fan", folder, "cpi")[0]
    print(f"scenario,cpu_seconds,wall_seconds,ratio_to_fan (the target is {TARGET_SECONDS} s)")
    for name in shipped_scenarios():
        cpu, wall = seconds("scenario", folder, name)
        print(f"{name},{cpu:.1f},{wall:.1f},{cpu / reading:.1f}")


if __name__ == "__main__":
    main(sys.argv[1])

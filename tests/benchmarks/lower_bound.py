"""Time a stored round's forecast with a lower bound, beside the same forecast without one.

python tests/benchmarks/lower_bound.py ROUND BOUND
"""

import sys
import time
from dataclasses import replace

import numpy as np

from fancast import open_round
from fancast.conditioning.conditions import LowerBound
from fancast.structural.bounding import bounded_variable


def timed(exercise, bound):
    judgement = exercise.judgement.model_copy(update={"lower_bound": bound})
    replace(exercise, judgement=judgement, draws=2).simulate()  # loads the compiled kernels
    start = time.process_time()
    return replace(exercise, judgement=judgement).simulate(), time.process_time() - start


def main(folder, value):
    exercise, bound = open_round(folder).exercise(), LowerBound(value=float(value))
    (_, without), (forecast, seconds) = timed(exercise, None), timed(exercise, bound)
    rate = forecast.draws(bounded_variable(bound, exercise.dsge))
    touching = np.isclose(rate, bound.value).any(axis=1).mean()
    print("draws,share_at_bound,least_rate,cpu_seconds,ratio_to_no_bound")
    print(f"{len(rate)},{touching:.2f},{rate.min():.6f},{seconds:.1f},{seconds / without:.1f}")


if __name__ == "__main__":
    main(*sys.argv[1:])

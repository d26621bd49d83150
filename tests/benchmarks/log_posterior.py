"""Time one log posterior in Dynare and in Fancast: same file, same data, one thread each.

The data are 160 simulated quarters, complete and with gaps. Times are processor time, in the
fastest of several batches. Dynare is timed with its default filter and, on complete data, with its
own Chandrasekhar recursions (fast_kalman_filter) too.
"""

import os
import sys
import time
from pathlib import Path

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"
sys.path.insert(0, str(Path(__file__).parents[1]))

import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402

from fancast.dsge import parse_mod  # noqa: E402
from fancast.estimation import Posterior  # noqa: E402
from replications.dynare_posterior import (  # noqa: E402
    built_in,
    dynare_posterior,
    simulated,
    with_gaps,
)

MODELS = ("sw2007", "compass2013", "uk2025")
BATCHES = 5


def fancast_seconds(posterior, calls=200):
    """At a new vector each time, as in a sampler, since the solver starts from the file's own."""
    prior, random = posterior.prior, np.random.default_rng(0)
    centre = prior.unbounded(posterior.start)
    vectors = prior.values(centre + 0.1 * random.standard_normal((2 * calls, len(centre))))
    vectors = [vector for vector in vectors if np.isfinite(posterior(vector))][:calls]
    times = []
    for _ in range(BATCHES):
        began = time.process_time()
        for vector in vectors:
            posterior(vector)
        times.append((time.process_time() - began) / len(vectors))
    return min(times)


def row(name, gaps):
    text = built_in(name)
    frame = simulated(parse_mod(text, name))
    frame = with_gaps(frame) if gaps else frame
    peer = dynare_posterior(text, frame, "presample=4", BATCHES)
    fast = np.nan
    if not gaps:
        fast = dynare_posterior(text, frame, "presample=4, fast_kalman_filter", BATCHES).seconds
    posterior = Posterior(parse_mod(peer.text, name), frame)
    seconds = fancast_seconds(posterior)
    return {
        "model": name,
        "data": "gaps" if gaps else "complete",
        "dynare_ms": 1000 * peer.seconds,
        "dynare_fast_ms": 1000 * fast,
        "fancast_ms": 1000 * seconds,
        "ratio": peer.seconds / seconds,
        "ratio_to_fast": fast / seconds,
        "difference": posterior(posterior.start) - peer.log_likelihood - peer.log_prior,
    }


if __name__ == "__main__":
    rows = [row(name, gaps) for name in sys.argv[1:] or MODELS for gaps in (False, True)]
    print(pd.DataFrame(rows).to_string(index=False, float_format="{:.3g}".format, na_rep=""))

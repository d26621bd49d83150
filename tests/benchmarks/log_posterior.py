"""Time one log posterior in Dynare and in Fancast: same file, same data, one thread each.

    python tests/benchmarks/log_posterior.py [MODEL ...]

The data are 160 simulated quarters, complete and with gaps. The two programs take turns, so that a
busy machine slows both alike. Times are processor time, and the median over the turns. Dynare is
timed with its default filter and, on complete data, with its own Chandrasekhar recursions
(fast_kalman_filter) too. Exits with 1 if a ratio is below its minimum, or the answers differ.
"""

import os
import sys
import tempfile
import threading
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
    with_estimation,
    with_gaps,
)

LEAST_RATIOS = {"sw2007": 30, "compass2013": 10, "uk2025": 6}
TURNS = 11

# Opening a named pipe waits for the other end, which is how each side waits for its turn.
DYNARE_TURNS = """
extra = nan({turns}, 2);
for turn = 1:{turns}
    for fast = 0:{fast}
        options_.fast_kalman_filter = fast;
        objective(options_);
        began = cputime();
        for call = 1:5, objective(options_); end
        extra(turn, 1 + fast) = (cputime() - began) / 5;
    end
    fclose(fopen('{ours}', 'w'));
    fclose(fopen('{theirs}', 'w'));
end
"""


def nearby_vectors(posterior, count=100):
    """A new vector for each call, as in a sampler, since the solver starts from the file's own."""
    prior, random = posterior.prior, np.random.default_rng(0)
    centre = prior.unbounded(posterior.start)
    vectors = prior.values(centre + 0.1 * random.standard_normal((2 * count, len(centre))))
    return [vector for vector in vectors if np.isfinite(posterior(vector))][:count]


def fancast_turns(posterior, vectors, ours, theirs, times):
    for _ in range(TURNS):
        ours.read_bytes()
        began = time.process_time()
        for vector in vectors:
            posterior(vector)
        times.append((time.process_time() - began) / len(vectors))
        theirs.read_bytes()


def row(name, gaps):
    text = with_estimation(built_in(name), "presample=4")
    model = parse_mod(text, name)
    frame = with_gaps(simulated(model)) if gaps else simulated(model)
    posterior, times = Posterior(model, frame), []
    with tempfile.TemporaryDirectory() as folder:
        ours, theirs = Path(folder, "ours"), Path(folder, "theirs")
        os.mkfifo(ours)
        os.mkfifo(theirs)
        arguments = posterior, nearby_vectors(posterior), ours, theirs, times
        threading.Thread(target=fancast_turns, args=arguments, daemon=True).start()
        turns = DYNARE_TURNS.format(turns=TURNS, fast=int(not gaps), ours=ours, theirs=theirs)
        peer = dynare_posterior(text, frame, turns)
    default, fast = peer.extra.T
    return {
        "model": name,
        "data": "gaps" if gaps else "complete",
        "dynare_ms": 1000 * np.median(default),
        "dynare_fast_ms": 1000 * np.median(fast),
        "fancast_ms": 1000 * np.median(times),
        "ratio": np.median(default / times),
        "ratio_to_fast": np.median(fast / times),
        "difference": posterior(posterior.start) - peer.log_likelihood - peer.log_prior,
    }


if __name__ == "__main__":
    names = sys.argv[1:] or LEAST_RATIOS
    table = pd.DataFrame([row(name, gaps) for name in names for gaps in (False, True)])
    print(table.to_string(index=False, float_format="{:.3g}".format, na_rep=""))
    met = (table.ratio >= table.model.map(LEAST_RATIOS)) & (table.difference.abs() < 1e-3)
    sys.exit(0 if met.all() else 1)

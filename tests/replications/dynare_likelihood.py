"""Compare likelihoods and priors with Dynare's. Exits with 1 if any differs by over 1e-3."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

sys.path.insert(0, str(Path(__file__).parents[1]))
from fancast.dsge import parse_mod
from fancast.estimation import Posterior
from replications.dynare_posterior import (
    built_in,
    dynare_posterior,
    simulated,
    with_estimation,
    with_gaps,
)

TOLERANCE = 1e-3

SMALL = """
var x y z; varexo e u w; parameters a b c d f g h k m;
a = 0.7; b = 0.4; c = 0.3; d = 0.2; f = 1.5; g = 0.5; h = 0.6; k = 0.8; m = 0.1;
model;
    x = a*x(-1) + e;
    y = f + b*(y(+1) - f) + c*x + d*u(-1) + u;
    z = g*k + h*(z(-1) - g*k) + m*x + w;
end;
steady_state_model; x = 0; y = f; z = g*k; end;
shocks; var e; stderr 0.5; var u; stderr 0.3; var w; stderr 0.2; var y; stderr 0.1; end;
varobs x y z;
"""

# Dynare demeans the data only for a model whose observables have no means.
CENTRED = SMALL.replace("y = f", "y = 0").replace("- f)", "- 0*f)").replace("g*k", "0*g*k")

EVERY_PRIOR = """
estimated_params;
    a, 0.7, beta_pdf, 0.5, 0.2;
    b, 0.4, beta_pdf, 0.2, 0.3, -1, 0.9;
    c, 0.3, gamma_pdf, 0.5, 0.2, 0.1;
    d, 0.2, uniform_pdf, , , -1, 1;
    f, 1.5, 0, 4, normal_pdf, 1, 0.5;
    g, 0.5, inv_gamma2_pdf, 0.6, 0.3;
    h, 0.6, uniform_pdf, 0.5, 0.2;
    k, 0.8, weibull_pdf, 1, 0.4;
    m, 0.1, inv_gamma1_pdf, 0.2, 0.1, 0.05;
    stderr e, 0.5, inv_gamma_pdf, 0.3, inf;
    stderr u, 0.3, inv_gamma2_pdf, 0.3, inf;
    stderr w, inv_gamma_pdf, 0.2, 2;
    stderr y, 0.1, gamma_pdf, 0.1, 0.05;
    stderr z, 0.1, inv_gamma_pdf, 0.1, 0.05;
    corr e, u, 0.3, beta_pdf, 0, 0.3, -1, 1;
    corr y, z, -0.2, normal_pdf, 0, 0.3;
end;
"""

UNIT_ROOTS = """
var level slope cycle p pi y; varexo e u w; parameters rho;
rho = 0.7;
model(linear);
    level = level(-1) + slope(-1) + e;
    slope = 0.8*slope(-1) + u;
    cycle = rho*cycle(-1) + w;
    pi = 0.5*pi(+1) + 0.2*cycle + 0.3*slope;
    p = p(-1) + pi;
    y = level + cycle;
end;
shocks; var e; stderr 0.5; var u; stderr 0.1; var w; stderr 0.4; end;
estimated_params; rho, 0.7, beta_pdf, 0.5, 0.2; end;
"""

IN_LEVELS = """
var y; varexo e; parameters rho mu; rho = 0.7; mu = 2;
model; log(y/mu) = rho*log(y(-1)/mu) + e; end;
steady_state_model; y = mu; end;
shocks; var e; stderr 0.05; end;
varobs y;
estimated_params; rho, 0.6, beta_pdf, 0.5, 0.2; mu, 2.1, normal_pdf, 2, 1; end;
"""

TRENDS = "observation_trends; y (m); z (0.02); end;"


def cases():
    """Names, model texts, options of `estimation`, and whether the data have gaps."""
    for gaps in (False, True):
        for name in ("sw2007", "compass2013", "uk2025", "nemo"):
            yield name, built_in(name), "presample=4", gaps
        yield "every prior", SMALL + EVERY_PRIOR, "presample=0", gaps
        yield "unit roots", UNIT_ROOTS + "varobs y p;", "diffuse_filter", gaps
    yield "an unobserved unit root", UNIT_ROOTS + "varobs y pi;", "diffuse_filter", False
    yield "trends", SMALL + EVERY_PRIOR + TRENDS, "presample=2", False
    yield "prefilter", CENTRED + EVERY_PRIOR + TRENDS, "prefilter=1", True
    yield "loglinear", IN_LEVELS, "loglinear", False


def compare(name, text, options, gaps):
    frame = simulated(parse_mod(text, name))
    frame = with_gaps(frame) if gaps else frame
    text = with_estimation(text, options)
    theirs = dynare_posterior(text, frame)
    posterior = Posterior(parse_mod(text, name), frame)
    start, plain = posterior.start, posterior.evaluate()
    fast = posterior.log_likelihood(start)
    return {
        "model": name,
        "gaps": gaps,
        "log_likelihood": fast,
        "likelihood_error": np.abs(
            np.array([fast, plain.log_likelihood]) - theirs.log_likelihood
        ).max(),
        "prior_error": abs(posterior.log_prior(start) - theirs.log_prior),
    }


if __name__ == "__main__":
    wanted = [case for case in cases() if not sys.argv[1:] or case[0] in sys.argv[1:]]
    table = pd.DataFrame([compare(*case) for case in wanted])
    print(table.to_string(index=False))
    sys.exit(0 if (table[["likelihood_error", "prior_error"]] < TOLERANCE).all(axis=None) else 1)

"""What the papers say of the built-in models. The tests and the replications both check it."""

import numpy as np
import pandas as pd

from fancast.analysis.moments import moments
from fancast.analysis.responses import impulse_responses

# Albuquerque et al. (2025): standard deviations, in per cent a quarter.
TABLE_2 = pd.DataFrame(
    {
        "dlncpisa": (0.54, 0.59),
        "dlnaweagg": (0.88, 0.95),
        "dlnpmdef": (1.81, 2.20),
        "dlnpxdef": (1.65, 2.74),
        "dlnhrs": (0.64, 0.99),
        "dlngdpkp": (0.55, 0.74),
        "dlnckp": (0.72, 1.14),
        "dlnikkp": (3.63, 4.14),
        "dlnmkp": (2.43, 3.56),
        "dlnxkp": (2.67, 2.77),
        "robs": (0.70, 0.38),
        "dlneer": (2.62, 3.50),
        "dlngonskp": (1.49, 1.46),
        "encontqoq": (0.30, 0.37),
        "dlnpxfdef": (1.51, 1.38),
        "dlngdpfkp": (0.41, 0.42),
        "dlncpif": (0.42, 0.43),
        "dlnyfkp": (1.43, 1.24),
        "robsf": (0.45, 0.33),
    },
    index=["data", "model"],
).T

# Harrison and Oomen (2010): the posterior.
TABLE_G = pd.DataFrame(
    {
        "psi_hab": (0.404, 0.417, 0.353, 0.469),
        "psi_w": (0.177, 0.152, 0.075, 0.207),
        "psi_pm": (0.081, 0.090, 0.042, 0.139),
        "sig_c": (0.153, 0.143, 0.084, 0.194),
        "sig_h": (0.145, 0.142, 0.085, 0.188),
        "eps_hv": (0.241, 0.279, 0.097, 0.465),
        "eps_xv": (0.107, 0.122, 0.049, 0.193),
        "eps_w": (0.571, 0.526, 0.385, 0.673),
        "eps_m": (0.164, 0.178, 0.092, 0.262),
        "eps_k": (0.019, 0.048, 0.0004, 0.093),
        "chi_hv": (227.678, 264.973, 140.376, 399.285),
        "chi_xv": (52.029, 52.714, 34.764, 70.768),
        "chi_k": (181.784, 200.397, 121.484, 265.159),
        "sig_z": (0.346, 0.410, 0.185, 0.633),
        "th_rg": (0.873, 0.881, 0.859, 0.906),
        "th_p": (1.081, 1.130, 1.040, 1.211),
        "th_y": (0.116, 0.123, 0.089, 0.161),
        "rho_tfp": (0.996, 0.996, 0.994, 0.998),
        "rho_g": (0.982, 0.981, 0.975, 0.989),
        "rho_hw": (0.001, 0.038, 0.001, 0.083),
        "rho_con": (0.966, 0.959, 0.944, 0.978),
        "rho_inf": (0.295, 0.258, 0.014, 0.446),
        "rho_inv": (0.932, 0.924, 0.888, 0.964),
        "stderr e_g": (0.048, 0.048, 0.044, 0.052),
        "stderr e_hw": (1.866, 2.491, 1.282, 5.399),
        "stderr e_mp": (0.003, 0.003, 0.002, 0.003),
        "stderr e_tfp": (0.009, 0.009, 0.009, 0.010),
        "stderr e_con": (0.366, 0.383, 0.224, 0.554),
        "stderr e_inf": (0.007, 0.008, 0.006, 0.009),
        "stderr e_inv": (0.355, 0.392, 0.203, 0.535),
    },
    index=["mode", "mean", "lower", "upper"],
).T

# Their section 4: the variables that rise and fall, on average over the first year.
_SIGNS = {
    "e_tfp": ("yv c w x m pm", "h mc q output_gap pdot rg"),
    "e_hw": ("h yv c", "w pdot rg m q"),
    "e_inf": ("home_bias h z w rk", "pdot_hv pdot x q rg"),
    "e_mp": ("rg rrg q sterling", "yv c inve h z x m pm pdot"),
    "e_g": ("yv z h rk q rg", "c x m pm pdot"),
    "e_con": ("c inve yv z h rk m pdot rg", "x w pm"),
    "e_inv": ("inve yv h w pdot rg", ""),
}


def responses(solution, shock, periods=40):
    """A column for each variable. Period 1 is the impact."""
    table = impulse_responses(solution, periods, [shock])
    return table.pivot(index="period", columns="variable", values="value")


def table_2(solution):
    ours = moments(solution)["std"][TABLE_2.index]
    difference = 100 * (ours / TABLE_2.model - 1)
    return pd.DataFrame({"paper": TABLE_2.model, "ours": ours, "difference, %": difference})


def energy_shock_trough(solution):
    """The lowest level of GDP after a shock that adds 4 points to annual inflation on impact."""
    paths = responses(solution, "eta_pe")
    return paths.v.min() * 4 / paths.pia[1]


def compass_policy_shock(solution):
    paths = responses(solution, "e_r")
    claims = _signs(paths, "e_r", "r q", "v piz c inve l w x m")
    return claims | {
        "e_r: sterling jumps": paths.dlneer[1] > 0 and paths.q.idxmax() == 1,
        "e_r: GDP and inflation bottom in quarter 2": paths.v.idxmin() == paths.piz.idxmin() == 2,
        "e_r: flexible-price output does not move": paths.v_f.abs().max() < 1e-9,
    }


def section_4(solution):
    """Each statement of Harrison and Oomen's section 4, and whether it holds.

    "Little changed" is read as under a quarter of the largest response of output.
    """
    paths = {shock: responses(solution, shock) for shock in _SIGNS}
    paths["e_inv"] = -paths["e_inv"]  # their positive investment shock lowers the cost
    claims = {}
    for shock, path in paths.items():
        path["home_bias"], path["sterling"] = path.ch - path.cm, path.q - path.pdot.cumsum()
        claims |= _signs(path, shock, *_SIGNS[shock])
    tfp, markup, policy = paths["e_tfp"], paths["e_inf"], paths["e_mp"]
    spending, investment = paths["e_g"].abs().max(), paths["e_inv"]
    return claims | {
        "e_tfp: z falls on impact": tfp.z[1] < 0,
        "e_tfp: inve falls, then rises": tfp.inve[1] < 0 < tfp.inve[12],
        "e_inf: x rises steadily back": markup.x.idxmin() <= 2,
        "e_mp: inve falls about twice as far as yv": 1.5
        < policy.inve.min() / policy.yv.min()
        < 2.5,
        "e_mp: w rises, then falls": policy.w[1] > 0 > policy.w[4],
        "e_mp: pdot is back after three years": abs(policy.pdot[13] / policy.pdot.min()) < 0.2,
        "e_mp: yv is hump-shaped": policy.yv.idxmin() > 1,
        "e_mp: c is hump-shaped": policy.c.idxmin() > 1,
        "e_mp: inve is hump-shaped": policy.inve.idxmin() > 1,
        "e_g: w is little changed": abs(paths["e_g"].w.loc[:4].mean()) < spending.yv / 4,
        "e_inv: c is little changed": abs(investment.c.loc[:4].mean()) < investment.yv.max() / 4,
        "e_inv: z falls in the medium term": investment.z.loc[8:20].mean() < 0,
        "e_inv: rk falls in the medium term": investment.rk.loc[8:20].mean() < 0,
    }


def nemo_identities(solution):
    """The largest gaps in identities that the file does not contain, and that follow from its
    budget constraints by Walras's law: in the steady state, and along every response."""
    steady = pd.Series(solution.steady_state, solution.variables)
    transfer = solution.parameters["transfer"]

    def gaps(now, before):
        interest = (1 - before.gam_b) * before.Rf * now.rer / before.rer / (now.pif * now.piz)
        exports, imports = now.rer * now.px * now.x, now.pm * now.m
        utilisation = steady.rk * (now.u - 1) * steady.kbar
        spending = now.c + now.inve + now.g + now.oil + utilisation + exports - imports
        current_account = exports + now.oil - imports + transfer
        income = now.pq * now.q + exports
        return np.array([income - spending, now.b - interest * before.b - current_account])

    # A complex step takes the identities' exact derivative along a response.
    step, along = 1e-20, np.zeros(2)
    for shock in solution.shocks:
        path = responses(solution, shock, 20)
        now, before = (p * step * 1j + steady[p.columns] for p in (path, path.shift().fillna(0)))
        along = np.maximum(along, np.abs(gaps(now, before).imag / step).max(axis=1))
    at_rest = np.abs(gaps(steady, steady))
    return {
        "the resource constraint holds in the steady state": at_rest[0],
        "the resource constraint holds along every response": along[0],
        "the current account balances in the steady state": at_rest[1],
        "net foreign assets follow the current account along every response": along[1],
    }


def _signs(paths, shock, rising, falling):
    year = paths.loc[:4].mean()
    claims = {f"{shock}: {name} rises": year[name] > 0 for name in rising.split()}
    return claims | {f"{shock}: {name} falls": year[name] < 0 for name in falling.split()}

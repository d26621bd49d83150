"""Models small enough to have closed forms."""

from pathlib import Path

from fancast.dsge import parse_mod

FIXTURES = Path(__file__).parents[2] / "fixtures/models"

NEW_KEYNESIAN = """
var x p i v;
varexo e;
parameters beta kappa phi rho;
beta = 0.99; kappa = 0.1; phi = 1.5; rho = 0.5;
model(linear);
  [name='demand'] x = x(+1) - (i - p(+1));
  [name='prices'] p = beta*p(+1) + kappa*x;
  [name='rule'] i = phi*p + v;
  v = rho*v(-1) + e;
end;
shocks; var e; stderr 0.25; end;
"""

GROWTH = """
var c k z;
varexo e;
parameters alpha beta;
alpha = 0.3; beta = 0.95;
model;
  1/c = alpha*beta*exp(z(+1))*k^(alpha - 1)/c(+1);
  c + k = exp(z)*k(-1)^alpha;
  z = 0.9*z(-1) + e;
end;
shocks; var e; stderr 0.01; end;
"""


def autoregression(lines="", after=""):
    """`lines` start on line 3, after rho = 0.5."""
    return (
        "var y; varexo e u; parameters rho other;\nrho = 0.5;\n"
        f"{lines}\nmodel(linear); y = rho*y(-1) + e + u; end;\nshocks; var e = 1; end;\n{after}"
    )


def persistence(text, **options):
    return parse_mod(text, **options).solve().transition[0, 0]

"""What a file says about estimation, as plain records."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Estimated:
    """One line of `estimated_params`, after `estimated_params_init` and `_bounds`.

    What the file leaves out is None.
    """

    name: str  # "rho", "stderr e" or "corr e u"
    initial: float | None = None
    lower: float | None = None
    upper: float | None = None
    shape: str | None = None  # in lower case, as "beta_pdf"; None for maximum likelihood
    mean: float | None = None
    std: float | None = None
    p3: float | None = None
    p4: float | None = None
    scale: float | None = None
    place: str = ""  # "file.mod:12", for messages

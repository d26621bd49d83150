"""The elementary operations. Their numbers are compiled into the cached kernel."""

from enum import IntEnum, auto


class Op(IntEnum):
    ADD = auto()
    SUB = auto()
    MUL = auto()
    DIV = auto()
    NEG = auto()
    POW = auto()
    EXP = auto()
    LOG = auto()
    SQRT = auto()
    CBRT = auto()
    ABS = auto()
    SIGN = auto()
    FLOOR = auto()
    SIN = auto()
    COS = auto()
    TAN = auto()
    ASIN = auto()
    ACOS = auto()
    ATAN = auto()
    TANH = auto()
    ERFC = auto()
    NORMINV = auto()
    LGAMMA = auto()
    MIN = auto()
    MAX = auto()
    LESS = auto()
    EQUAL = auto()
    # The rest never reach a tape as instructions.
    CONSTANT = auto()
    PARAMETER = auto()
    STEADY = auto()  # the steady state of a variable
    VARIABLE = auto()  # a variable or shock at some lead or lag
    EXPECTATION = auto()

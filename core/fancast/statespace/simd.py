"""Arithmetic on several numbers at once, for numba kernels.

A DSGE model's matrices are so small that calls to BLAS, and the set-up of loops that the compiler
vectorises, cost more than the arithmetic. `load` takes `LANES` neighbours from a row of a matrix.
They add, subtract and scale like one number, and `store` puts them back. Nothing checks bounds:
rows are allocated in whole pairs of lanes, by `padded`.
"""

import operator
from typing import Any

from llvmlite import binding, ir
from numba import extending, njit, types
from numba.core import cgutils
from numba.extending import models, overload, register_jitable, register_model

LANES = 8 if binding.get_host_cpu_features().get("avx512f") else 4
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_MATRIX = types.Array(types.float64, 2, "C")

intrinsic: Any = extending.intrinsic  # its type hints count the typing context as an argument

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract"}}
_FOR_PYTHON: dict[str, Any] = {"cache": True, "no_cfunc_wrapper": True}
kernel: Any = njit(**_FOR_PYTHON, **_OPTIONS)
# For what only kernels call. With no way in from Python, it compiles sooner. It is cached within
# its callers, so after editing one, delete the .nbi files in __pycache__.
inner = register_jitable(**_OPTIONS)


class _Lanes(types.Type):
    pass


_lanes = _Lanes("lanes")


@register_model(_Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


def _address(context: Any, builder: Any, arguments: Any) -> Any:
    matrix = context.make_array(_MATRIX)(context, builder, arguments[0])
    first = cgutils.get_item_pointer(context, builder, _MATRIX, matrix, arguments[1:3])
    return builder.bitcast(first, _VECTOR.as_pointer())


@intrinsic
def load(typing: Any, matrix: Any, row: Any, column: Any) -> Any:
    """matrix[row, column : column + LANES]"""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, arguments), align=8, typ=_VECTOR)

    return _lanes(_MATRIX, types.intp, types.intp), emit


@intrinsic
def store(typing: Any, matrix: Any, row: Any, column: Any, value: Any) -> Any:
    """matrix[row, column : column + LANES] = value"""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[3], _address(context, builder, arguments), align=8)

    return types.void(_MATRIX, types.intp, types.intp, _lanes), emit


@intrinsic
def repeat(typing: Any, number: Any) -> Any:
    """The same number in every lane."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = builder.insert_element(_VECTOR(None), arguments[0], ir.IntType(32)(0))
        return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))

    return _lanes(types.float64), emit


def _define(operation: Any, instruction: str) -> None:
    @intrinsic
    def apply(typing: Any, left: Any, right: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return getattr(builder, instruction)(*arguments, flags=("contract",))

        return _lanes(_lanes, _lanes), emit

    @overload(operation)
    def choose(left, right):  # type: ignore[no-untyped-def]  # numba compares the signatures
        if right == _lanes and left == _lanes:
            return lambda left, right: apply(left, right)
        if right == _lanes and left == types.float64:
            return lambda left, right: apply(repeat(left), right)
        return None


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")

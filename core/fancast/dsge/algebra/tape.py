"""Expressions flattened to instructions, so that a new model needs no compiling."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array, IntArray
from fancast.dsge.algebra.graph import Node, walk
from fancast.dsge.algebra.machine import run
from fancast.dsge.algebra.operations import Op


@dataclass(frozen=True)
class Tape:
    """A function from a vector to a vector. Memory holds the inputs, constants, then results."""

    code: IntArray
    memory: Array
    outputs: IntArray
    reads: IntArray  # the inputs that matter

    def __call__(self, point: Array) -> Array:
        memory = self.memory.copy()
        memory[: len(point)] = point
        run(self.code, memory)
        return memory[self.outputs]


def record(outputs: Sequence[Node], inputs: Mapping[str, int]) -> Tape:
    """The tape for `outputs`. A variable at any date reads the input of its name."""
    nodes = walk(outputs)
    address = {x: inputs[x.name] for x in nodes if not x.arguments and x.op != Op.CONSTANT}
    reads = sorted(set(address.values()))
    constants = [x for x in nodes if x.op == Op.CONSTANT]
    steps = [x for x in nodes if x.arguments]
    address |= {x: i for i, x in enumerate(constants + steps, len(inputs))}
    code = [(x.op, address[x.arguments[0]], address[x.arguments[-1]]) for x in steps]
    return Tape(
        code=np.array(code, dtype=np.int64).reshape(-1, 3),
        memory=np.array([0.0] * len(inputs) + [x.value for x in constants] + [0.0] * len(steps)),
        outputs=np.array([address[x] for x in outputs], dtype=np.int64),
        reads=np.array(reads, dtype=np.int64),
    )

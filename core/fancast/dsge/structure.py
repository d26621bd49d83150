"""The recursive structure of a system of equations."""

from graphlib import TopologicalSorter

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, maximum_bipartite_matching

from fancast.base.arrays import IntArray


def recursive_blocks(rows: IntArray, columns: IntArray, n: int) -> list[tuple[IntArray, IntArray]]:
    """The smallest groups of (equations, variables) that can be solved one after another.

    Equation rows[i] holds variable columns[i]. If no equation can be found for some variable,
    the whole system is one block.
    """
    places = (rows.astype(np.int32), columns.astype(np.int32))
    incidence = csr_array((np.ones(len(rows)), places), shape=(n, n))
    equation_of = maximum_bipartite_matching(incidence, perm_type="row").astype(np.int64)
    if (equation_of < 0).any():
        return [(np.arange(n), np.arange(n))]
    count, block_of = connected_components(incidence[equation_of], connection="strong")
    needs: dict[int, list[int]] = {block: [] for block in range(count)}
    for user, used in zip(block_of[np.argsort(equation_of)[rows]], block_of[columns], strict=True):
        if user != used:
            needs[user].append(used)
    groups = [np.flatnonzero(block_of == i) for i in TopologicalSorter(needs).static_order()]
    return [(equation_of[variables], variables) for variables in groups]

"""Cutting chains of rows into blocks by flow and relief, and dealing the blocks into shifts."""

from collections.abc import Iterator
from itertools import islice, pairwise

import numpy as np

from irridesk.system._layout.scraps import Chains
from irridesk.system._tree import Array

_FULL = 0.92
"""The share of the window that the ground may take. A manifold's friction needs the rest."""
_EASING = 1.06
_EVEN_ENOUGH = 1.02
_PASSES = 30


def _reach(chains: Chains, start: int, stop: int, ease: float) -> int:
    """How many links from `start` towards `stop` can share a valve. It is one at least."""
    way = slice(start, stop) if start < stop else slice(start - 1, stop - 1 if stop else None, -1)
    kit, (flow, most, mean, least) = chains.laterals.kit, (each[way] for each in chains.loads)
    drawn = np.cumsum(flow)
    mean = np.cumsum(flow * mean) / drawn
    strain = kit.excess(np.maximum.accumulate(most), mean, np.minimum.accumulate(least))
    fits = (strain <= _FULL * ease) & (drawn <= kit.valve_flow * max(ease / 2, 1) + 1e-9)
    return int(np.flatnonzero(fits).max(initial=0)) + 1


def _cuts_back(chains: Chains, first: int, end: int, ease: float) -> Iterator[int]:
    """From a chain's `end` back: the first link of each block, with each at its largest."""
    while end > first:
        end -= _reach(chains, end, first, ease)
        yield end


def _latest_cuts(chains: Chains, ease: float) -> list[list[int]]:
    """For each chain: its end, then those cuts."""
    bounds = pairwise(chains.bounds.tolist())
    return [[end, *_cuts_back(chains, first, end, ease)] for first, end in bounds]


def fewest_blocks(chains: Chains, ease: float = 1.0, *, up_to: int | None = None) -> int:
    """That keep within the valve's flow, and within `ease` times the window."""
    bounds = pairwise(chains.bounds.tolist())
    cuts = (cut for first, end in bounds for cut in _cuts_back(chains, first, end, ease))
    return len(list(islice(cuts, up_to)))


def _share_out(chains: Chains, blocks: int) -> tuple[Array, float]:
    """The chain of each block, and how far the window must ease for there to be no more.

    There are as many as `blocks` if there can be: each chain needs one, and each block a link.
    """
    ease, blocks = 1.0, max(blocks, len(chains.bounds) - 1)
    while fewest_blocks(chains, ease, up_to=blocks + 1) > blocks:
        ease *= _EASING if ease < 2 else 2
    counts = np.array([len(cuts) - 1 for cuts in _latest_cuts(chains, ease)])
    links = np.diff(chains.bounds)
    for _ in range(min(blocks, links.sum()) - counts.sum()):
        counts[np.argmax(chains.flows / counts * (counts < links))] += 1
    return np.repeat(np.arange(len(counts)), counts), ease


def _cut(chains: Chains, chain: Array, shares: Array, ease: float) -> Array:
    """The first link of each block and the end of the last, with flows near to their `shares`."""
    cuts, running = [0], chains.running
    for number, back in enumerate(_latest_cuts(chains, ease)):
        end, its = back[0], shares[chain == number]
        for left in range(len(its) - 1, 0, -1):
            start, share = cuts[-1], its[-left - 1] / its[-left - 1 :].sum()
            wanted = np.abs(running - running[start] - share * (running[end] - running[start]))
            soonest = max(back[min(left, len(back) - 1)], start + 1)
            last = min(start + _reach(chains, start, end, ease), end - left)
            cuts.append(min(max(int(wanted.round(9).argmin()), soonest), last))
        cuts.append(end)
    return np.array(cuts)


def _even_shares(chains: Chains, chain: Array, shift: Array, flows: Array) -> Array:
    """Flows that make the shifts alike: scaled in turn to fit each shift and each chain."""
    for _ in range(_PASSES):
        loads = np.bincount(shift, flows)
        flows = np.minimum(flows * (loads.mean() / loads)[shift], chains.laterals.kit.valve_flow)
        flows *= (chains.flows / np.bincount(chain, flows))[chain]
    return flows


def _deal(flows: Array, shifts: int) -> Array:
    """In turn, which spreads each shift over the mains; then swapped until the largest is least."""
    shift = np.arange(len(flows)) % shifts
    # A block of no flow in each shift makes a move one more kind of swap.
    shift, flows = np.r_[shift, np.arange(shifts)], np.r_[flows, np.zeros(shifts)]
    for _ in range(4 * len(flows)):
        loads = np.bincount(shift, flows)
        own = np.flatnonzero((shift == loads.argmax()) & (flows > 0))
        moved = flows[own, None] - flows
        gain = np.minimum(moved, loads.max() - loads[shift] - moved)
        if loads.max() <= _EVEN_ENOUGH * loads.mean() or gain.max() <= 0.005 * loads.max():
            break
        one, other = np.unravel_index(gain.argmax(), gain.shape)
        shift[own[one]], shift[other] = shift[other], shift[own[one]]
        shift[-shifts:] = np.arange(shifts)
    return np.asarray(shift[:-shifts])


def _level(chains: Chains, cuts: Array, shift: Array, ease: float) -> Array:
    """The cuts moved, by whole rows, so that heavy shifts hand flow to light ones."""
    cuts, running = cuts.copy(), chains.running
    loads = np.bincount(shift, np.diff(running[cuts]))
    for _ in range(_PASSES):
        before = cuts.copy()
        for cut in np.flatnonzero(~np.isin(cuts, chains.bounds)).tolist():
            (start, now, end), (one, other) = cuts[cut - 1 : cut + 2], shift[cut - 1 : cut + 1]
            even = running[now] + (loads[other] - loads[one]) / 2.001
            new = start + 1 + int(np.abs(running[start + 1 : end] - even).argmin())
            if new > now:
                new = max(min(new, start + _reach(chains, start, end, ease)), now)
            elif new < now:
                new = min(max(new, end - _reach(chains, end, start, ease)), now)
            loads[one] += running[new] - running[now]
            loads[other] -= running[new] - running[now]
            cuts[cut] = new
        if (cuts == before).all() or loads.max() <= 1.005 * loads.mean():
            break
    return cuts


def into_shifts(chains: Chains, blocks: int, shifts: int) -> tuple[Array, Array]:
    """The first link of each block and the end of the last; and the shift of each block."""
    chain, ease = _share_out(chains, blocks)
    alike = _cut(chains, chain, np.ones(len(chain)), ease)
    flows = np.diff(chains.running[alike])
    dealt = _deal(flows, min(shifts, len(flows)))
    _, first, shift = np.unique(dealt, return_index=True, return_inverse=True)
    shift = np.argsort(np.argsort(first))[shift]
    fitted = _cut(chains, chain, _even_shares(chains, chain, shift, flows), ease)
    both = [_level(chains, cuts, shift, ease) for cuts in (alike, fitted)]
    largest = [np.bincount(shift, np.diff(chains.running[cuts])).max() for cuts in both]
    return both[int(largest[1] < 0.995 * largest[0])], shift

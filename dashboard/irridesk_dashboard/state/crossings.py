"""Corners whose edges cross. The core repairs a file's, but an edit that does so is a slip."""

from collections.abc import Iterable, Sequence

from irridesk import InputError

Row = tuple[float, float, int]
"""A corner's x, y and ring."""
_Edge = tuple[tuple[float, float], tuple[float, float]]


def _edges(corners: Iterable[Row]) -> dict[_Edge, str]:
    """Each with its name, by the rows of the table."""
    rings: dict[int, list[tuple[int, tuple[float, float]]]] = {}
    for number, (x, y, ring) in enumerate(corners, 1):
        rings.setdefault(ring, []).append((number, (x, y)))
    return {
        (start, end): f"from corner {first} to {second}"
        for ring in rings.values()
        for (first, start), (second, end) in zip(ring, [*ring[1:], ring[0]], strict=True)
        if start != end
    }


def refuse_crossings(corners: Sequence[Row], before: Sequence[Row]) -> None:
    """Edges that crossed `before` may stay, so that they can be mended one at a time.

    >>> refuse_crossings([(0, 0, 1), (9, 0, 1), (0, 9, 1), (9, 9, 1)], [])
    Traceback (most recent call last):
    irridesk._contract.errors.InputError: The edge from corner 2 to 3 would cross the edge from \
corner 4 to 1.
    """
    import shapely

    edges, old = _edges(corners), _edges(before)
    lines, names = [shapely.LineString(edge) for edge in edges], list(edges.values())
    tree = shapely.STRtree(lines)
    for edge, line in zip(edges, lines, strict=True):
        if edge not in old and len(crossed := tree.query(line, "crosses")):
            raise InputError(f"The edge {edges[edge]} would cross the edge {names[min(crossed)]}.")

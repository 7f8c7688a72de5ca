"""Linear heights on the triangles between scattered points."""

from typing import Any

import numpy as np

_FLAT_ANGLE = 150
_FEW = 30
"""So few points on a narrow field make only flat triangles, and need them all."""
_MANY, _SHAKE = 5_000, 0.001
_LONGEST_WALK = 2_000
_ON_THE_SIDE = 1e-9


def interpolated(points: Any, nodes: Any) -> Any:
    """The height at each node, or NaN beyond the points, which are rows of x, y and height.

    >>> interpolated(np.array([[0, 0, 1], [4, 0, 5], [0, 4, 1]]), np.array([[1, 1], [4, 4]]))
    array([ 2., nan])
    """
    from scipy.spatial import Delaunay

    # Qhull is slow on thousands of points in exact lines, so they are moved by a millimetre.
    shake = np.random.default_rng(0).uniform(-_SHAKE, _SHAKE, (len(points), 2))
    mesh = Delaunay(points[:, :2] + shake * (len(points) > _MANY))
    triangles, weights = _located(mesh, nodes)
    total = weights.sum(axis=1)
    is_known = total > _ON_THE_SIDE
    if len(points) > _FEW and not (is_sliver := _slivers(mesh)).all():
        is_known &= ~is_sliver[triangles]
    weighted = (weights * points[mesh.simplices[triangles], 2]).sum(axis=1)
    return np.divide(weighted, total, np.full(len(nodes), np.nan), where=is_known)


def _located(mesh: Any, nodes: Any) -> tuple[Any, Any]:
    """Each node's triangle and the weights of its corners, which are 0 outside the mesh.

    It walks there from the nearest point. SciPy's own search calls LAPACK once for each triangle,
    which takes many seconds when the cores are busy.
    """
    from scipy.spatial import KDTree

    corners, places = (mesh.points @ [1, 1j])[mesh.simplices], nodes @ [1, 1j]
    triangles = mesh.vertex_to_simplex[KDTree(mesh.points).query(nodes)[1]].clip(0)
    weights, walking = np.zeros((len(nodes), 3)), np.arange(len(nodes))
    for _ in range(_LONGEST_WALK):
        arms = corners[triangles[walking]] - places[walking, None]
        areas = (np.roll(arms, -1, axis=1).conj() * np.roll(arms, 1, axis=1)).imag
        is_inside = areas.min(axis=1) > -_ON_THE_SIDE
        weights[walking[is_inside]] = areas[is_inside]
        onward = mesh.neighbors[triangles[walking], areas.argmin(axis=1)]
        goes_on = ~is_inside & (onward >= 0)
        walking = walking[goes_on]
        triangles[walking] = onward[goes_on]
        if not len(walking):
            break
    return triangles, weights


def _slivers(mesh: Any) -> Any:
    """The flat triangles along the hull, which join far points past nearer ones and make cliffs."""
    corners = (mesh.points @ [1, 1j])[mesh.simplices]
    arms = np.roll(corners, 1, axis=1) - corners, np.roll(corners, -1, axis=1) - corners
    is_flat = np.abs(np.angle(arms[0] * arms[1].conj(), deg=True)) > _FLAT_ANGLE
    triangles, corner = np.nonzero(is_flat)
    beyond = mesh.neighbors[triangles, corner]
    is_outside = np.append(np.zeros(len(corners), bool), True)  # No neighbour is given as -1.
    while (is_outside[beyond] & ~is_outside[triangles]).any():
        is_outside[triangles[is_outside[beyond]]] = True
    return is_outside[:-1]

"""The one call of the mesher. Give it coordinates of about unit size."""

from typing import Any

import numpy as np
import pythoncdt as cdt

from traglast._core.checks import Floats


def triangulated(
    points: Floats, edges: Any, largest: float | None = None, most: int = 0
) -> tuple[Floats, Any]:
    """Nodes and triangles, whose sides include the edges.

    They fill the convex hull of the points. With a ``largest`` area they fill only what the edges
    enclose, and up to ``most`` nodes are added to make them that small and well shaped.
    """
    mesher = cdt.Triangulation(
        cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.NOT_ALLOWED, 0.0
    )
    mesher.insert_vertices(np.ascontiguousarray(points))
    mesher.insert_edges(np.ascontiguousarray(edges, dtype=np.uintc))
    if largest is None:
        mesher.erase_super_triangle()
    else:
        outside = mesher.collect_outer_triangles_and_holes()
        for criterion, limit in (
            (cdt.RefinementCriterion.LARGEST_AREA, largest),
            (cdt.RefinementCriterion.SMALLEST_ANGLE, np.radians(22)),
        ):
            mesher.refine_triangles(most, criterion, limit, outside, 1e-10)
        mesher.finalize_triangulation(outside)
    nodes = mesher.vertices_array()
    return np.column_stack([nodes["x"], nodes["y"]]), mesher.triangles_array()["vertices"].astype(
        int
    )

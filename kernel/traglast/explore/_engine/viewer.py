"""A scene that turns with the mouse. plotly brings its own JavaScript, so it works offline."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from traglast.plots._kit.space import SIGNED, Curve, Mesh, Scene


class Viewer:
    def __init__(self, width: int, height: int) -> None:
        layout = {"width": width, "height": height, "margin": dict.fromkeys("lrtb", 0)}
        self.widget = go.FigureWidget(layout={**layout, "template": "none", "showlegend": False})
        self.widget.layout.uirevision = "keep the reader's camera"
        self._scene: Scene | None = None

    def show(self, scene: Scene) -> None:
        """Sends only the items that are not the very same as before."""
        figure, before = self.widget, self._scene
        self._scene = scene
        same_kinds = before and [*map(type, before.items)] == [*map(type, scene.items)]
        if not same_kinds:
            figure.data = []
            kinds = [go.Mesh3d if isinstance(item, Mesh) else go.Scatter3d for item in scene.items]
            figure.add_traces([k(_trace(item)) for k, item in zip(kinds, scene.items, strict=True)])
        with figure.batch_update():
            for k, item in enumerate(scene.items) if before and same_kinds else ():
                if before and item is not before.items[k]:
                    for name, value in _trace(item).items():
                        figure.data[k][name] = value
            if not before:
                eye = dict(zip("xyz", 2.35 * scene.eye, strict=True))
                figure.layout.scene.camera = {"eye": eye, "center": {"z": -0.2}}
            if not before or _axes(before) != _axes(scene):
                figure.layout.scene.update(_axes(scene))


def _axes(scene: Scene) -> dict[str, Any]:
    font = {"size": 10}
    axes = {
        f"{axis}axis": {
            "title": {"text": label},
            "range": [*map(float, limits)],
            "visible": bool(label),
            "tickfont": font,
            "nticks": 5,
        }
        for axis, label, limits in zip("xyz", scene.labels, scene.limits, strict=True)
    }
    return {**axes, "aspectmode": "manual", "aspectratio": dict(zip("xyz", scene.box, strict=True))}


def _trace(item: Mesh | Curve) -> dict[str, Any]:
    points = np.asarray(item.points, dtype=np.float32).reshape(-1, 3)
    trace: dict[str, Any] = {**dict(zip("xyz", points.T, strict=True)), "hoverinfo": "skip"}
    if isinstance(item, Curve):
        if item.dots:
            return {**trace, "mode": "markers", "marker": {"color": item.colour, "size": 5}}
        return {**trace, "mode": "lines", "line": {"color": item.colour, "width": 2.5 * item.width}}
    trace |= dict(zip("ijk", np.asarray(item.triangles, dtype=np.int32).T, strict=True))
    trace |= {"opacity": item.opacity, "lighting": {"ambient": 0.7, "diffuse": 0.5}}
    if item.values is None:
        return {**trace, "color": item.colour, "intensity": None}
    scale = {"colorscale": SIGNED, "cmin": -1, "cmax": 1, "showscale": False}
    return {**trace, **scale, "intensity": item.values.astype(np.float32)}

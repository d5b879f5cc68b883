"""The explorer: controls, a picture and one sentence."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from html import escape
from typing import Any

import ipywidgets

from traglast._core import checks
from traglast._core.errors import InputError
from traglast.explore._engine.canvas import (
    DPI,
    SPACE_WIDTH,
    WIDTH,
    Canvas,
    Draw,
    Space,
    Stage,
    Values,
    with_still,
)
from traglast.explore._engine.controls import Control
from traglast.plots._kit.space import Scene


class Explorer:
    """Sliders over a plot, as the functions of ``traglast.explore`` return them.

    It shows itself in Jupyter. Nothing is computed or drawn before then. Programs can use
    ``set``, ``values``, ``png`` and ``status``; the constructor is internal.
    """

    def __init__(
        self,
        title: str,
        controls: Sequence[Control],
        stage: Stage,
        draw: Draw,
        presets: Mapping[str, Mapping[str, Any]],
        height: float = 3.6,
        slow: bool = False,
        space: Space | None = None,
    ) -> None:
        self.title = title
        self._controls = {control.name: control for control in controls}
        self._stage, self._draw, self._height, self._slow = stage, draw, height, slow
        self._presets, self._space = presets, space
        self._scene: Scene | None = None
        self._defaults = {control.name: control.default for control in controls}
        self._values: dict[str, Any] = dict(self._defaults)
        self._canvas: Canvas | None = None
        self._png, self._status, self._stale = b"", "", True
        self._panel: _Panel | None = None

    @property
    def values(self) -> dict[str, Any]:
        """The position of each control."""
        return dict(self._values)

    @property
    def png(self) -> bytes:
        """The current picture, with a still of the 3D scene if there is one."""
        self._render()
        return with_still(self._png, self._scene) if self._scene else self._png

    @property
    def status(self) -> str:
        """The sentence that says what governs now."""
        self._render()
        return self._status

    def set(self, **values: Any) -> "Explorer":
        """Move controls, by name. Returns the explorer, so that a cell shows it."""
        controls = [self._controls[checks.one_of(k, "A control", self._controls)] for k in values]
        checked = {control.name: control.check(values[control.name]) for control in controls}
        for name, value in checked.items():
            if value != self._values[name]:
                self._values[name], self._stale = value, True
                self._canvas = None if self._controls[name].restages else self._canvas
        if self._panel and self._stale:
            self._panel.refresh()
        return self

    def _render(self) -> None:
        if not self._stale:
            return
        values = Values(**self._values)
        try:
            size = WIDTH - SPACE_WIDTH * bool(self._space), self._height
            self._canvas = self._canvas or Canvas(self._stage, values, size)
            self._scene = self._space(values) if self._space else None
            self._png, self._status = self._canvas.render(self._draw, values)
        except InputError as error:
            self._status = f"Not possible, so the picture is out of date: {error}"
        self._stale = False

    @cached_property
    def widget(self) -> Any:
        """The explorer as an ipywidgets box."""
        self._panel = _Panel(self)
        self._panel.refresh()
        return self._panel.box

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        still = {"image/png": b64encode(self.png).decode(), "text/plain": repr(self)}
        return {**self.widget._repr_mimebundle_(**options), **still}

    def __repr__(self) -> str:
        return f"<Explorer: {self.title}>"


class _Panel:
    """The widgets of one explorer."""

    def __init__(self, explorer: Explorer) -> None:
        self.explorer = explorer
        self.image = ipywidgets.Image(format="png", layout={"max_width": "100%", "margin": "0"})
        self.sentence = ipywidgets.HTML()
        self.inputs = {k: c.widget(live=not explorer._slow) for k, c in explorer._controls.items()}
        for name, widget in self.inputs.items():
            widget.observe(partial(self._moved, name), "value")
        buttons = [self._button(*preset) for preset in {**explorer._presets, "Reset": {}}.items()]
        rows = [
            ipywidgets.HBox(row, layout={"flex_flow": "row wrap"})
            for row in (list(self.inputs.values()), buttons)
        ]
        pictures, self.viewer = [ipywidgets.Box([self.image])], None
        if explorer._space:
            from traglast.explore._engine.viewer import Viewer  # plotly is slow to import

            self.viewer = Viewer(round(SPACE_WIDTH * DPI), round(explorer._height * DPI))
            pictures.insert(0, ipywidgets.Box([self.viewer.widget], layout={"flex": "0 0 auto"}))
        parts = [*rows, ipywidgets.HBox(pictures), self.sentence]
        self.box = ipywidgets.VBox(parts, layout={"max_width": "800px"})

    def _button(self, label: str, values: Mapping[str, Any]) -> Any:
        button = ipywidgets.Button(description=label, layout={"width": "auto"})
        button.on_click(lambda _: self.explorer.set(**{**self.explorer._defaults, **values}))
        return button

    def _moved(self, name: str, change: Any) -> None:
        self.explorer.set(**{name: change.new})

    def refresh(self) -> None:
        if self.explorer._slow or self.explorer._canvas is None:
            self._say("⏳ Solving …")
        try:
            self.explorer._render()
            self.image.value = self.explorer._png
            if self.viewer and self.explorer._scene:
                self.viewer.show(self.explorer._scene)
        except Exception as error:  # JupyterLab would hide it
            self._say(f"The explorer failed: {type(error).__name__}: {error}")
            raise
        self._say(self.explorer.status)
        for name, value in self.explorer.values.items():
            self.inputs[name].value = value

    def _say(self, words: str) -> None:
        self.sentence.value = f'<div style="line-height:1.4;min-height:2.8em">{escape(words)}</div>'

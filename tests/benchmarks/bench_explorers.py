"""From a key press to the new picture, in real JupyterLab, against ``ipywidgets.interact``.

Each explorer is added to the end of lesson 09, and under it the same solve and drawing as a
matplotlib figure. The clock runs in the browser, until the frame after the picture has changed. In
3D that is when plotly has redrawn too, and the peer draws the still picture.
"""

import tempfile
from pathlib import Path
from statistics import median

import ipywidgets
from tests.browser.lab import launched, opened, served
from tests.support import ROOT, explorers

from traglast.explore._engine.canvas import PIXELS, SPACE_WIDTH, WIDTH, Values
from traglast.plots._kit.panels import finish
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import draw_still

WATCH = """box => {
    const frame = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    const plot = box.querySelector('.js-plotly-plot');
    const old = box.querySelector('img');
    const pressed = new Promise(
        done => addEventListener('keydown', e => done(e.timeStamp), {once: true, capture: true}));
    const changed = new Promise(done => {
        const watcher = new MutationObserver(() => {
            const image = box.querySelector('img');
            if (old && (!image || image === old)) return;
            watcher.disconnect();
            done(image?.decode());
        });
        const picture = box.querySelector('.traglast-tiles') ?? box;
        watcher.observe(picture, {childList: true, subtree: true});
    });
    const redrawn = plot && new Promise(done => plot.once('plotly_afterplot', done));
    window.step = Promise.all([pressed, changed, redrawn]).then(
        async ([start]) => (await frame(), performance.now() - start));
}"""


def peer(explorer):
    """Runs in the notebook."""
    from matplotlib import pyplot

    control = next(iter(explorer._controls.values()))

    def redraw(**moved):
        values = Values(**{**explorer._defaults, **moved})
        whole = figure = pyplot.figure(
            figsize=(WIDTH, explorer._height), dpi=PIXELS, layout="constrained"
        )
        if explorer._space:
            left, figure = figure.subfigures(1, 2, width_ratios=(SPACE_WIDTH, WIDTH - SPACE_WIDTH))
            draw_still(left.subplots(), explorer._space(values))
        explorer._stage(figure, values)
        print(explorer._draw([Pen(ax) for ax in figure.axes], values))
        finish(whole.axes)
        pyplot.show()

    ipywidgets.interact(redraw, **{control.name: control.widget(live=True)})


def bare():
    """Runs in the notebook: the least that any slider can cost, a number in a label."""
    slider, label = ipywidgets.FloatSlider(), ipywidgets.HTML()
    slider.observe(lambda change: setattr(label, "value", f"{change.new}"), "value")
    return ipywidgets.VBox([slider, label.add_class("traglast-tiles")]).add_class("bare")


def step(lab, box):
    box.scroll_into_view_if_needed()
    box.locator(".noUi-handle").first.focus()
    lab.page.wait_for_timeout(150)
    box.evaluate(WATCH)
    lab.page.keyboard.press("ArrowRight")
    milliseconds = lab.page.evaluate("window.step")
    lab.wait_for("status === 'idle'")
    return milliseconds / 1000


def race(lab, ours, theirs, rounds):
    times = [(step(lab, ours), step(lab, theirs)) for _ in range(rounds)]
    return map(median, zip(*times[1:], strict=True))


def compare():
    with (
        tempfile.TemporaryDirectory() as home,
        launched() as browser,
        served(Path(home)) as server,
        opened(browser, server) as lab,
    ):
        lab.open("notebooks/09_interaction.ipynb")
        lab.run_all()
        lab.add_and_run(
            f"import sys; sys.path.append({str(ROOT)!r})\nfrom {__name__} import bare, peer"
        )
        lab.add_and_run("bare()", "peer(explore.sections.neutral_axis())")
        ours, theirs = lab.page.locator(".bare"), lab.page.locator(".widget-interact").last
        theirs.locator("img").wait_for()
        yield "the ceiling, a slider that sets a label : interact", *race(lab, ours, theirs, 12), 0
        for name, make in sorted(explorers().items(), key=lambda item: "sections" not in item[0]):
            explorer = make()
            if explorer._slow:
                continue
            control = next(iter(explorer._controls.values()))
            # Two explorers, so that neither finds the other's solves in a cache.
            lab.add_and_run(f"explore.{name}()", f"peer(explore.{name}())")
            ours, theirs = lab.explorers.last, lab.page.locator(".widget-interact").last
            theirs.locator("img").wait_for()
            if explorer._space:
                ours.locator("canvas").first.wait_for()
                lab.page.wait_for_timeout(2000)
            rounds = min(8, round((control.high - control.default) / control.step))
            yield f"{name} : interact", *race(lab, ours, theirs, rounds), 8

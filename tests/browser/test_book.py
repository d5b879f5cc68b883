"""The static book, opened from its files."""

import re

import pytest
from tests.support import ROOT, command

from traglast import explore

pytestmark = [pytest.mark.tour, pytest.mark.xdist_group("book")]
LESSONS = sorted(path.stem for path in ROOT.glob("notebooks/*.ipynb"))


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    assert command("book", folder).exit_code == 0
    return folder


@pytest.fixture
def page(chromium):
    context, faults = chromium.new_context(viewport={"width": 1366, "height": 768}), []
    context.route(re.compile("^https?:"), lambda r: (faults.append(r.request.url), r.abort()))
    context.set_default_timeout(180_000)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(error))
    yield page
    context.close()
    assert faults == []


def visit(page, book, name):
    page.goto((book / f"notebooks/{name}.html").as_uri())
    for figure in page.locator("figure.explorer").all():
        figure.locator(".traglast-strokes path").first.wait_for(state="attached")


def test_the_book_is_whole_linked_and_light(book):
    assert sorted(page.stem for page in book.glob("notebooks/*.html")) == LESSONS
    texts = {page.resolve(): page.read_text("utf-8") for page in book.rglob("*.html")}
    for page, text in texts.items():
        prose = re.sub(r"<(pre|code|script)\b.*?</\1>", "", text, flags=re.DOTALL)
        assert not re.search(r"<mi>&</mi>|<mi>&amp;|\$|\\[a-zA-Z]", prose), page.name
        size = page.stat().st_size
        for kind, link in re.findall(r'(href|src)="(?!data:|https?:)([^"]*)"', prose):
            name, _, anchor = link.partition("#")
            target = (page.parent / name).resolve() if name else page
            size += target.stat().st_size * (kind == "src")
            assert "#" not in link or (anchor and texts[target].count(f'id="{anchor}"') == 1), link
        assert size < 3e6
        assert "<label>compass radius" not in text  # a pad is a still


def test_slider_and_presets_say_what_the_live_explorer_says(page, book):
    visit(page, book, "03_limit_theorems")
    figure, live = page.locator("figure.explorer"), explore.frames.trial_hinge()
    assert "JupyterLab" in figure.locator("figcaption").inner_text()
    slider, drawn = next(iter(live.values)), figure.locator(".traglast-tiles").inner_html
    for preset, values in live._presets.items():
        figure.get_by_role("button", name=preset, exact=True).click()
        live.set(**{**live._defaults, **values})
        assert figure.locator(".traglast-sentence").inner_text() == live.status
        before = drawn()
        figure.locator("input[type=range]").press("Home")
        live.set(**{slider: float(figure.locator("output").inner_text())})
        assert figure.locator(".traglast-sentence").inner_text() == live.status
        assert drawn() != before


def test_every_lesson_fits_a_phone_and_its_explorers_move(page, book):
    page.set_viewport_size({"width": 375, "height": 700})
    moved = 0
    for name in LESSONS:
        visit(page, book, name)
        page.evaluate("document.querySelectorAll('main details').forEach(d => d.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, name
        for figure in page.locator("figure.explorer").all():
            ends = set()
            for key in "Home", "End", "ArrowLeft":  # the two ends of a full turn look alike
                figure.locator("input").press(key)
                ends.add(figure.locator(".view").inner_html())
            assert len(ends) > 1, name
            moved += 1
    assert moved >= 26
    assert not page.locator("nav a").first.is_visible()
    page.get_by_text("Contents").click()
    page.locator("nav a").first.click()
    page.wait_for_url("**/00_start.html")


def test_code_is_hidden_checks_are_clicked_and_print_is_plain(page, book):
    visit(page, book, "03_limit_theorems")
    code, option = page.locator(".highlight").first, page.locator(".traglast-quiz details").first
    assert code.is_visible()
    page.get_by_label("Hide code").check()
    page.locator("footer a").last.click()
    page.wait_for_url("**/04_frames.html")
    code.wait_for(state="hidden")
    before = option.inner_text()
    option.locator("summary").click()
    assert re.search("[✓✗]", option.inner_text().removeprefix(before))
    page.get_by_text("Solution", exact=True).click()
    assert page.get_by_text("Step 1:").is_visible()
    page.emulate_media(media="print")
    assert not page.locator("nav").is_visible()
    assert page.locator("main img").first.is_visible()

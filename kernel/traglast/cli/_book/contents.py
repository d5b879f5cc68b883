"""The bar that leads through the book, and the links at the foot of a lesson."""

import re
from collections.abc import Mapping
from html import escape

GROUPS = {"notebooks": "Lessons", "exercises": "Sheets", "solutions": "Solutions", "docs": "Manual"}
Titles = Mapping[str, str]
"""Of all pages, by their paths in the book."""


def bar(titles: Titles, here: str, body: str) -> str:
    """The page that is open also lists its sections."""
    lines = []
    for folder, heading in GROUPS.items():
        lines.append(f"<b>{heading}</b>")
        for path in (path for path in titles if path.startswith(folder)):
            lines.append(_link(path, titles[path], ' aria-current="page"' * (path == here)))
            for anchor, words in re.findall(r'<h2 id="(.*?)">(.*?)</h2>', body * (path == here)):
                lines.append(f'<a class="section" href="#{anchor}">{words}</a>')
    switch = '<label><input type="checkbox" id="hide-code"> Hide code</label>'
    return f"<nav>{switch}<details><summary>Contents</summary>{''.join(lines)}</details></nav>"


def foot(titles: Titles, here: str) -> str:
    lessons = [path for path in titles if path.startswith("notebooks")]
    if here not in lessons:
        return ""
    k = lessons.index(here)
    before = "".join(_link(path, f"← {titles[path]}") for path in lessons[:k][-1:])
    after = "".join(_link(path, f"{titles[path]} →") for path in lessons[k + 1 : k + 2])
    return f"<footer><span>{before}</span><span>{after}</span></footer>"


def _link(path: str, words: str, more: str = "") -> str:
    return f'<a href="../{escape(path)}"{more}>{words}</a>'

"""Markdown as HTML. Formulas become MathML, so they need no script."""

import re
from collections import Counter
from html import unescape

import mistune

from traglast.grading.gradebook.mathml import mathml

_CODE_OR_MATHS = re.compile(
    r"```.*?```|`[^`]*`|\$\$(?P<block>.+?)\$\$|\$(?P<inline>[^$]+)\$", re.DOTALL
)
_render = mistune.create_markdown(escape=False, plugins=["table"])


def markdown(text: str) -> str:
    """Formulas are set aside first, so that their underscores and stars are no markup."""
    formulas: list[str] = []
    anchors: Counter[str] = Counter()

    def set_aside(match: re.Match[str]) -> str:
        if not match.lastgroup:
            return match[0]
        block = match["block"] and f'<span class="formula">{mathml(match["block"], "block")}</span>'
        formulas.append(block or _inline(match["inline"]))
        return f"\ue000{len(formulas) - 1}\ue001"

    def anchored(match: re.Match[str]) -> str:
        words = unescape(re.sub(r"<.*?>|\ue000\d+\ue001", "", match[2])).strip().lower()
        anchors[slug := re.sub(r"[^\w-]", "", words.replace(" ", "-")) or "section"] += 1
        again = f"-{anchors[slug] - 1}" * (anchors[slug] > 1)
        return f'<{match[1]} id="{slug}{again}">{match[2]}</{match[1]}>'

    html = str(_render(_CODE_OR_MATHS.sub(set_aside, text)))
    html = re.sub(r'(href="(?!https?:)[^"#]*)\.(?:ipynb|md)\b', r"\1.html", html)
    html = re.sub(r"<(h\d)>(.*?)</\1>", anchored, html)
    return re.sub(r"\ue000(\d+)\ue001", lambda m: formulas[int(m[1])], html)


def typeset(html: str) -> str:
    """HTML that has its formulas between dollar signs."""
    return re.sub(r"\$([^$]+)\$", lambda m: _inline(unescape(m[1])), html)


def _inline(latex: str) -> str:
    """A formula in the line may be wider than a phone."""
    return f'<span class="long">{mathml(latex)}</span>' if len(latex) > 28 else mathml(latex)

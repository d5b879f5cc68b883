"""The workbook's own notebooks and docs as HTML. Formulas become MathML, so they need no script."""

import re
from html import escape, unescape
from pathlib import Path
from typing import Any

import mistune
from latex2mathml.converter import convert
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from traglast.cli._book import live
from traglast.grading.gradebook.mathml import with_mathml

HERE = Path(__file__).parent
VIEW = HERE.parents[1] / "explore/_engine"
_CODE_OR_MATHS = re.compile(
    r"```.*?```|`[^`]*`|\$\$(?P<block>.+?)\$\$|\$(?P<inline>[^$]+)\$", re.DOTALL
)
_render = mistune.create_markdown(escape=False, plugins=["table"])


def page(title: str, body: str) -> str:
    style = HtmlFormatter().get_style_defs(".highlight")
    style += "".join(file.read_text("utf-8") for file in (HERE / "book.css", VIEW / "view.css"))
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><style>{style}</style></head>
<body>{body}</body></html>
"""


def script() -> str:
    """Within the page, since browsers load no module from a file."""
    view = (VIEW / "view.js").read_text("utf-8").partition("export default")[0]
    return f'<script type="module">{view}{(HERE / "book.js").read_text("utf-8")}</script>'


def notebook(content: dict[str, Any]) -> str:
    parts, code = [], []
    for cell in content["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code":
            code.append(source)
            if not cell["metadata"].get("jupyter", {}).get("source_hidden"):
                parts.append(highlight(source, PythonLexer(), HtmlFormatter()))
            parts += (_output(output, code) for output in cell["outputs"])
        else:
            for name, data in cell.get("attachments", {}).items():
                picture = "".join(data["image/png"])
                source = source.replace(f"attachment:{name}", f"data:image/png;base64,{picture}")
            parts.append(markdown(source))
    return "\n".join(parts)


def markdown(text: str) -> str:
    """Formulas are set aside first, so that their underscores and stars are no markup."""
    formulas: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        if not match.lastgroup:
            return match[0]
        latex = re.sub(r"(?<=\\\\)\[\dpt\]", "", match[match.lastgroup])
        latex = latex.replace(r"\begin{aligned}", r"\begin{array}{rl}").replace(
            "{aligned}", "{array}"
        )
        latex = re.sub(r"\\(?:sinh?|cosh?|tanh?|cot|ln)\b(?![(^]|\\left)", r"\g<0>\\,", latex)
        maths = convert(latex, display=match.lastgroup)
        block = f'<span class="formula">{maths}</span>'
        formulas.append(block if match["block"] else _scrollable(latex, maths))
        return f"\ue000{len(formulas) - 1}\ue001"

    html = str(_render(_CODE_OR_MATHS.sub(set_aside, text)))
    html = re.sub(r'(href="(?!https?:)[^"#]*)\.(?:ipynb|md)\b', r"\1.html", html)
    html = re.sub(r"<(h\d)>([^<]*)", lambda m: f'<{m[1]} id="{_slug(m[2])}">{m[2]}', html)
    return re.sub(r"\ue000(\d+)\ue001", lambda m: formulas[int(m[1])], html)


def _slug(heading: str) -> str:
    return re.sub(r"[^\w-]", "", heading.strip().lower().replace(" ", "-"))


def _output(output: dict[str, Any], code: list[str]) -> str:
    """``code`` has the cells so far."""
    data = {kind: "".join(value) for kind, value in output.get("data", {}).items()}
    plain = data.get("text/plain") or "".join(output.get("text", ""))
    if "image/png" in data:
        is_live = plain.startswith("<Explorer")
        words = escape(plain.strip("<>") if is_live else "A drawing made by the code above")
        still = f'<img alt="{words}" src="data:image/png;base64,{data["image/png"].strip()}">'
        if is_live and (figure := live.explorer_figure(live.value_of(code), still)):
            return figure
        caption = "<figcaption>In JupyterLab, you can move this picture.</figcaption>" * is_live
        return f"<figure>{still}{caption}</figure>"
    if plain.startswith("Practice:"):
        steps = live.value_of(code).solution()._repr_html_()
        return typeset(f"{data['text/html']}<details><summary>Solution</summary>{steps}</details>")
    if "quiz(" in code[-1]:
        return f'<div class="check">{typeset(data["text/html"])}</div>'
    if "text/latex" in data:
        return markdown(f"$${data['text/latex'].strip().strip('$')}$$")
    if "text/markdown" in data:
        return markdown(data["text/markdown"])
    if "text/html" in data:
        return typeset(data["text/html"])
    return f"<pre>{escape(plain)}</pre>"


def typeset(html: str) -> str:
    return re.sub(r"\$[^$]+\$", lambda m: _scrollable(m[0], with_mathml(unescape(m[0]))), html)


def _scrollable(latex: str, maths: str) -> str:
    """A formula in the line may be wider than a phone."""
    return f'<span class="long">{maths}</span>' if len(latex) > 30 else maths

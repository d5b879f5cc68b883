"""The workbook's own notebooks and docs as HTML. Formulas become MathML, so no script is needed."""

import re
from html import escape, unescape
from typing import Any

import mistune
from latex2mathml.converter import convert
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from traglast.grading.gradebook.mathml import with_mathml

STYLE = """
body {font: 17px/1.55 Georgia, serif; max-width: 48em; margin: 1.5em auto; padding: 0 1em}
h1, h2, h3, nav, table {font-family: sans-serif} nav a {margin-right: 1.5em} a {color: #0072B2}
pre {font-size: 13px; line-height: 1.4; overflow-x: auto; padding: .6em; margin: .5em 0}
.highlight pre {background: #F5F5F5} code {font-size: .85em} img {max-width: 100%}
table {border-collapse: collapse; font-size: 14px; margin: .6em 0}
td, th {border-bottom: 1px solid #DDD; padding: .25em .7em; text-align: left}
.formula {overflow-x: auto; padding: .5em 0} mtd {padding: .15em .5em}
math {font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math",
      "DejaVu Math TeX Gyre", math}
mtd[columnalign=left] {text-align: -webkit-left; text-align: -moz-left}
details {border-left: 4px solid #DDD; padding-left: 1em} summary {cursor: pointer}
figure {margin: 1em 0} figcaption {font: 13px sans-serif; color: #666}
"""
_CODE_OR_MATHS = re.compile(
    r"```.*?```|`[^`]*`|\$\$(?P<block>.+?)\$\$|\$(?P<inline>[^$]+)\$", re.DOTALL
)
_render = mistune.create_markdown(escape=False, plugins=["table"])


def page(title: str, body: str) -> str:
    style = HtmlFormatter().get_style_defs(".highlight") + STYLE
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><style>{style}</style></head>
<body>{body}</body></html>
"""


def notebook(content: dict[str, Any]) -> str:
    parts = []
    for cell in content["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code":
            if not cell["metadata"].get("jupyter", {}).get("source_hidden"):
                parts.append(highlight(source, PythonLexer(), HtmlFormatter()))
            parts += map(_output, cell["outputs"])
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
        maths = convert(latex, display=match.lastgroup)
        formulas.append(
            f'<span class="formula" style="display:block">{maths}</span>'
            if match["block"]
            else maths
        )
        return f"\ue000{len(formulas) - 1}\ue001"

    html = str(_render(_CODE_OR_MATHS.sub(set_aside, text)))
    html = re.sub(r'(href="(?!https?:)[^"#]*)\.(?:ipynb|md)\b', r"\1.html", html)
    html = re.sub(r"<(h\d)>([^<]*)", lambda m: f'<{m[1]} id="{_slug(m[2])}">{m[2]}', html)
    return re.sub(r"\ue000(\d+)\ue001", lambda m: formulas[int(m[1])], html)


def _slug(heading: str) -> str:
    return re.sub(r"[^\w-]", "", heading.strip().lower().replace(" ", "-"))


def _output(output: dict[str, Any]) -> str:
    data = {kind: "".join(value) for kind, value in output.get("data", {}).items()}
    plain = data.get("text/plain") or "".join(output.get("text", ""))
    if "image/png" in data:
        live = plain.startswith("<Explorer")
        caption = "<figcaption>In JupyterLab, this picture has sliders.</figcaption>" * live
        words = escape(plain.strip("<>") if live else "A drawing made by the code above")
        source = f"data:image/png;base64,{data['image/png'].strip()}"
        return f'<figure><img alt="{words}" src="{source}">{caption}</figure>'
    if "text/latex" in data:
        return markdown(f"$${data['text/latex'].strip().strip('$')}$$")
    if "text/markdown" in data:
        return markdown(data["text/markdown"])
    if "text/html" in data:
        return typeset(data["text/html"])
    return f"<pre>{escape(plain)}</pre>"


def typeset(html: str) -> str:
    return re.sub(r"\$[^$]+\$", lambda m: with_mathml(unescape(m[0])), html)

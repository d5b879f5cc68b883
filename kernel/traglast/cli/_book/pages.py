"""What stands around the body of each page: its head, its style and its script."""

from pathlib import Path

from pygments.formatters import HtmlFormatter

HERE = Path(__file__).parent
VIEW = HERE.parents[1] / "explore/_engine"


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

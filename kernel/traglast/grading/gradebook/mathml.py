"""Maths for pages that run no script."""

import re
from html import escape, unescape
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element

_HARMLESS = {"mathvariant", "stretchy", "fence", "form", "accent", "displaystyle", "scriptlevel"}
_HARMLESS |= {"display", "columnalign", "rowlines", "linethickness"}
_HARMLESS |= {"width", "minsize", "maxsize", "lspace", "rspace"}


def with_mathml(text: str) -> str:
    """HTML in which what stands between dollar signs is typeset. No text can become markup."""
    parts = re.split(r"\$([^$]+)\$", text)
    return "".join(mathml(part) if k % 2 else escape(part) for k, part in enumerate(parts))


def mathml(latex: str, display: str = "inline") -> str:
    """What the converter does not know is rewritten first, and what it cannot read stays text."""
    plain = re.sub(r"(?<=\\\\)\[\dpt\]", "", latex)
    plain = plain.replace(r"\begin{aligned}", r"\begin{array}{rl}").replace("{aligned}", "{array}")
    plain = re.sub(r"\\(?:sinh?|cosh?|tanh?|cot|ln)\b(?![(^{]|\\left)", r"\g<0>\\,", plain)
    plain = re.sub(r"(?<=[\w}]) (?=\\(?:sinh?|cosh?)\b)", r"\\,", plain)
    try:
        root = convert_to_element(plain, display=display)
    except Exception:  # the converter has no base class for its errors
        return escape(f"${latex}$")
    for element in root.iter():
        element.text = element.text and unescape(element.text)
        element.attrib = {k: v for k, v in element.attrib.items() if k in _HARMLESS}
    return tostring(root, encoding="unicode", short_empty_elements=False)

"""JUnit XML, which CI services show as tests."""

from collections import Counter
from collections.abc import Sequence
from xml.etree import ElementTree

from traglast.grading.gradebook.marking import Marks


def junit_xml(marked: Sequence[Marks]) -> str:
    """A suite for each submission and a case for each question; problems go to its stderr."""
    root = ElementTree.Element("testsuites", name="traglast")
    sheets = Counter(marks.path for marks in marked)
    for marks in marked:
        path = marks.path + f" ({marks.sheet})" * (sheets[marks.path] > 1)
        suite = ElementTree.SubElement(root, "testsuite", name=path)
        for question, verdict in marks.verdicts.items():
            name = f"{path}: {question}"
            case = ElementTree.SubElement(suite, "testcase", classname=marks.path, name=name)
            if verdict.verdict != "correct":
                failure = ElementTree.SubElement(case, "failure", type=verdict.verdict)
                failure.set("message", verdict.feedback)
                failure.text = str(verdict)
        if not marks.verdicts:
            case = ElementTree.SubElement(suite, "testcase", classname=marks.path, name=marks.path)
            ElementTree.SubElement(case, "error", message="; ".join(marks.problems))
        ElementTree.SubElement(suite, "system-err").text = "\n".join(marks.problems)
    for element in (root, *root):
        for attribute, tag in {
            "tests": "testcase",
            "failures": "failure",
            "errors": "error",
        }.items():
            element.set(attribute, str(len(element.findall(f".//{tag}"))))
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(root, "unicode")}\n'

"""Reports for people: feedback, answers to mark by hand, the class page, and a CI summary."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from statistics import mean
from urllib.parse import quote

from traglast.grading.answers.plain_data import picture_type
from traglast.grading.files import unique_stems
from traglast.grading.gradebook.grades_json import Grades
from traglast.grading.gradebook.marking import Marks, Written
from traglast.grading.gradebook.mathml import with_mathml

MOST_BYTES = 900_000  # GitHub drops a job's summary beyond 1 MiB
Table = list[list[str]]  # header first


def feedback_page(marks: Marks) -> str:
    who = f"Student {marks.student}" if marks.student else "No student id"
    problems = "".join(f"<li>{escape(problem)}</li>" for problem in marks.problems)
    verdicts = "\n".join(_answer(marks, name) for name in marks.verdicts)
    return _page(
        f"{marks.sheet or 'Not marked'}: {marks.score:g} of {marks.max_score:g} points",
        f"<p>{escape(who)}, file <code>{escape(marks.path)}</code></p>",
        f"<h2>From your teacher</h2>{_words(marks.comment)}" if marks.comment else "",
        f"<h2>Problems</h2><ul>{problems}</ul>" if problems else "",
        f"<h2>Questions</h2>{verdicts}" if verdicts else "",
    )


def by_hand_pages(grades: Grades) -> dict[str, str]:
    """For each question that the teacher marks, a page with all its answers; by its path."""
    answers: dict[tuple[str, str], list[str]] = defaultdict(list)
    for m in grades.flagged:
        for name in (name for name, written in m.written.items() if written.by_hand):
            heading = escape(" · ".join(filter(None, [m.student, m.path])))
            answers[m.sheet or "", name].append(f"<h2>{heading}</h2>{_answer(m, name)}")
    stems = unique_stems(f"{sheet}-{name}" for sheet, name in sorted(answers))
    return {
        f"by_hand/{stem}.html": _page(f"{sheet}: {name}", *answers[sheet, name])
        for stem, (sheet, name) in zip(stems, sorted(answers), strict=True)
    }


def _answer(marks: Marks, name: str) -> str:
    """The verdict, with the answer typeset or as it was written."""
    written = marks.written.get(name, Written())
    kind = picture_type(written.picture)
    picture = f'<img alt="The answer" src="data:{kind};base64,{written.picture}">' * bool(kind)
    return marks.verdicts[name]._html(with_mathml) + _words(written.words) + picture


def _words(text: str) -> str:
    return f"<blockquote>{escape(text)}</blockquote>" * bool(text)


def class_page(grades: Grades, by_hand: Iterable[str]) -> str:
    links = (f'<li><a href="{quote(path)}">{path}</a></li>' for path in by_hand)
    parts = [f"<h2>Marked by hand</h2><ul>{items}</ul>" for items in ["".join(links)] if items]
    for title, (header, *rows) in _tables(grades):
        cells = [[escape(cell) for cell in row] for row in rows]
        for row, stem in zip(cells, grades.stems if title == "Hand-ins" else (), strict=False):
            row[0] = f'<a href="feedback/{quote(stem)}.html">{row[0]}</a>'
        body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>\n" for row in cells)
        parts.append(
            f"<h2>{escape(title)}</h2><table><tr><th>{'</th><th>'.join(header)}</th></tr>\n{body}</table>"
        )
    return _page(_headline(grades), *parts)


def summary(grades: Grades) -> str:
    lines = [f"## {_headline(grades)}"]
    for title, (header, *rows) in _tables(grades):
        lines += [
            "",
            f"### {_markdown(title)}",
            "",
            f"| {' | '.join(header)} |",
            "|---" * len(header) + "|",
        ]
        lines += [f"| {' | '.join(map(_markdown, row))} |" for row in rows]
    text = "\n".join(lines).encode(errors="replace")
    if len(text) > MOST_BYTES:
        text = text[:MOST_BYTES].rpartition(b"\n")[0] + b"\n\nThe rest is in class.html."
    return text.decode() + "\n"


def _headline(grades: Grades) -> str:
    troubled = sum(bool(marks.problems) for marks in grades.flagged)
    return f"{len(grades.marks)} marked, {troubled} with problems" + " (unfinished)" * (
        not grades.complete
    )


def _tables(grades: Grades) -> Iterator[tuple[str, Table]]:
    if grades.remarks:
        yield "For your attention", [["remark"], *([remark] for remark in grades.remarks)]
    for sheet in sorted({m.sheet for m in grades.marks if m.sheet}):
        begun = [m for m in grades.flagged if m.sheet == sheet and m.begun]
        if begun:
            yield (
                f"Sheet {sheet}: {len(begun)} begun, mean {mean(m.percent for m in begun):.0f} %",
                _questions(begun),
            )
    yield (
        "Hand-ins",
        [["hand-in", "student", "sheet", "points", "problems"], *map(_hand_in, grades.flagged)],
    )
    if grades.absent:
        yield "On the roster, without a hand-in", [["student"], *([s] for s in grades.absent)]


def _questions(marked: Sequence[Marks]) -> Table:
    table = [["question", "mean", "correct", "missing", "commonest mistakes"]]
    for name in dict.fromkeys(name for m in marked for name in m.verdicts):
        verdicts = [m.verdicts[name] for m in marked if name in m.verdicts]
        kinds = Counter(v.verdict for v in verdicts)
        mistakes = Counter(v.feedback for v in verdicts if v.verdict in ("wrong", "partial"))
        common = " ".join(f"{count}× {text}" for text, count in mistakes.most_common(3))
        average = f"{mean(v.score for v in verdicts):.2f} of {verdicts[0].max_score:g}"
        table.append([name, average, str(kinds["correct"]), str(kinds["missing"]), common])
    return table


def _hand_in(marks: Marks) -> list[str]:
    owner = marks.owner
    who = (
        f"{owner.name}{' (late)' * owner.late}: {marks.path.rpartition('/')[2]}"
        if owner
        else marks.path
    )
    return [
        who,
        marks.student or "",
        marks.sheet or "",
        f"{marks.score:g} of {marks.max_score:g}",
        "; ".join(marks.problems),
    ]


def _markdown(text: str) -> str:
    """On one line, with every sign that could start markup or a link as a character reference."""
    return re.sub(
        r"[\\`*_\[\]<>&|~$@#!]|:(?=\S)|(?<=www)\.",
        lambda m: f"&#{ord(m[0])};",
        " ".join(text[:1000].split()),
        flags=re.IGNORECASE,
    )


def _page(title: str, *parts: str) -> str:
    body = "\n".join(parts)
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{escape(title)}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>body {{font:16px/1.5 sans-serif; max-width:60em; margin:2em auto; padding:0 1em}}
blockquote {{white-space:pre-wrap; overflow-wrap:anywhere}} img {{max-width:100%}}
div {{margin:.6em 0}} table {{border-collapse:collapse}}
td, th {{border-bottom:1px solid #ddd; padding:.3em .7em; text-align:left; vertical-align:top}}
td:not(:first-child):not(:last-child) {{white-space:nowrap}}</style></head>
<body><h1>{escape(title)}</h1>
{body}
</body></html>
"""

import re

import pytest
from tests.support import ROOT, command

from traglast import InputError
from traglast.cli._book import live, prose
from traglast.cli._book.command import body_of


def test_files_of_the_user_are_not_overwritten(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    for folder in tmp_path, ROOT:
        result = command("book", folder)
        assert (result.exit_code, "would overwrite" in result.output) == (2, True)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


def test_a_source_that_gives_no_page_is_named(tmp_path):
    (source := tmp_path / "mine.ipynb").write_text("{")
    with pytest.raises(InputError, match=r"mine\.ipynb"):
        body_of(source)


def test_each_heading_has_an_anchor_of_its_own():
    html = prose.markdown('## `traglast.slabs`\n## The "best" fan\n## Check\n## Check\n## $M$')
    found = re.findall(r'id="(.*?)"', html)
    assert found == ["traglastslabs", "the-best-fan", "check", "check-1", "section"]


def test_maths_is_set_alike_in_prose_and_in_outputs_and_holds_no_markup():
    assert prose.typeset(r"$\cot\alpha$") in prose.markdown(r"$\cot\alpha$")
    assert "<b>" not in prose.markdown(r"$\text{<b>x</b>}$ and $a^$")


@pytest.mark.parametrize(
    "cell", ["x.append(2)", "x += [2]", "x[1:] = [2]", "%matplotlib inline\nx = [*x, 2]"]
)
def test_a_value_is_computed_with_what_changes_it_and_nothing_else(cell):
    assert live.value_of(["x = [1]\ny = 1 / 0", cell, "x"]) == [1, 2]

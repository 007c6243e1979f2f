"""Section headings in a refsection's content get the level that they would have without it."""

import textwrap
from xml.dom import minidom

import pytest

from support import need_module
from support.builds import clean, set_up


def source(markup, outline):
    """Digits are headings of that level, and brackets enclose a refsection's content."""
    blocks = [[]]
    for number, sign in enumerate(outline):
        if sign == "[":
            blocks.append([])
        elif sign == "]":
            content = "\n\n".join(blocks.pop())
            fence = "`" * (9 - len(blocks))
            blocks[-1].append(
                f"{fence}{{refsection}}\n{content}\n{fence}"
                if markup == "md"
                else f".. refsection::\n\n{textwrap.indent(content, '   ')}"
            )
        else:
            level, title = int(sign), f"H{number:02}"
            heading = f"{'#' * level} {title}" if markup == "md" else f"{title}\n{'=-~^'[level - 1] * 4}"
            blocks[-1].append(f"{heading}\n\nText.")
    return "\n\n".join(blocks[0]) + "\n"


def levels(node, depth=0):
    for child in node.childNodes:
        if child.nodeName == "section":
            yield depth + 1
            yield from levels(child, depth + 1)


OUTLINES = (
    "[12] 1[2]2 1[22] 12[2]2 12[3]2 12[2]3 123[2]3 123[32]2 123[232]3 12[1]2 1[23][23] 12[2[3]2]2 123[3[2]3]"
)


@pytest.mark.parametrize("markup", ["rst", "md"])
def test_levels(project, markup):
    need_module("myst_parser")
    outlines = OUTLINES.split()
    files = {f"p{at}.{markup}": source(markup, outline) for at, outline in enumerate(outlines)}
    files["index.rst"] = ".. toctree::\n   :glob:\n\n   p*\n"
    build = clean(set_up(project, files, extensions=["myst_parser"]), "xml")
    trees = (minidom.parseString(build.raw(f"p{at}.xml")).documentElement for at in range(len(outlines)))
    found = {outline: "".join(map(str, levels(tree))) for outline, tree in zip(outlines, trees, strict=True)}
    assert found == {outline: "".join(filter(str.isdigit, outline)) for outline in outlines}


def test_the_refsection_ends_with_its_content_and_not_with_its_last_section(project):
    text = """
    Book
    ====

    Before
    ------

    .. refsection::
       :style: alphabetic

       Opening :cite:`abel`

       .. _inside:

       Inside
       ------

       :cite:`boole`

    After :cite:`cantor` :ref:`inside`
    """
    build = clean(set_up(project, {"index.rst": text}, refsections_auto_bibliography=True))
    order = ["Opening [Abe24]", "Inside ===", "[Boo54]", "[Abe24] Niels", "After [1] Inside", "[1] Georg"]
    places = [build.text().index(one) for one in order]
    assert places == sorted(places)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "index.rst",
            "Book\n====\n\n.. note::\n\n   .. refsection::\n\n      Inner\n      -----\n\n      Text.\n",
        ),
        ("index.md", "# Book\n\n````{note}\n```{refsection}\n## Inner\n\nText.\n```\n````\n"),
    ],
)
def test_where_no_section_may_stand_a_heading_is_a_rubric(project, name, text):
    need_module("myst_parser")
    html = clean(set_up(project, {name: text}, extensions=["myst_parser"]), "html").raw("index.html")
    assert '<p class="rubric" id="inner">Inner</p>\n<p>Text.</p>\n</div>' in html

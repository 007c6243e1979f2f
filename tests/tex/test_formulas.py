import random
import subprocess

import pytest

from sphinxcontrib_refsections.model.text import MATH
from sphinxcontrib_refsections.tex import decode
from sphinxcontrib_refsections.tex.formula_tree import ARGUMENT_COUNTS
from support import need_program
from support.reading import decoded


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"$\alpha$-helix", "α-helix"),
        ("CO$_2$ $^{13}$C $H_2O$", "CO<sub:2> <sup:13>C H<sub:2>O"),
        (r"$\mathrm{Ca}^{2+}$ 5$^\circ$ 3$'$", "Ca<sup:2+> 5° 3′"),
        (r"$k$-means $C_\text{max}$", "<emph:k>-means <emph:C><sub:max>"),
        (r"$10^{-3}$ $2 \times 2$ $\sim$5 \(\pm\) \ensuremath{\mu}m", "10<sup:−3> 2 × 2 ∼5 ± μm"),
        (r"a$\unicode{x2013}$b", "a–b"),
        (r"\$5 for \${\textbackslash}alpha\_\{2\}\$ or \$6", "$5 for α<sub:2> or $6"),
        (r"{\$}$\backslash$beta{\^{}}2{\$}", "β<sup:2>"),
        (r"\$\textbackslash{}alpha\$", r"$\alpha$"),
        (r"M$_{\sun}$ $L\sp 2$", "M<sub:⊙> <emph:L><sup:2>"),
    ],
)
def test_a_simple_formula_becomes_text(source, expected):
    assert decoded(source) == (expected, [])


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"$\Omega(n^2)$", r"\Omega(n^2)"),
        (r"$O(n \log n)$", r"O(n \log n)"),
        (r"$$\frac{1}{2}$$", r"\frac{1}{2}"),
        (r"$\sqrt{s} = 13~\text{TeV}$", r"\sqrt{s} = 13~\text{TeV}"),
        (r"$\Bbb R^n$", r"\mathbb{R}^n"),
        (r"${\cal O}(\germ p)$", r"{\mathcal{O}}(\mathfrak{p})"),
        (r"${a \over b}$", r"{\frac{a}{b}}"),
        (r"$\left(x\right.$", "(x"),
        ("$x^a^b$", "x^a{}^b"),
        (r"${\hat{x}^a}^b$", r"{\hat{x}^a}{}^b"),
        (r"$\frac{a}$", r"\frac{a}{}"),
        ("$x=5% & #α$", r"x=5\% \& \#\alpha"),
        (r"$x=1\ $", "x=1~"),
    ],
)
def test_any_other_formula_is_rewritten_so_that_it_can_be_typeset(source, expected):
    assert decoded(source) == (f"<math:{expected}>", [])


@pytest.mark.parametrize(
    "formula",
    [
        r"\input{secret}",
        r"\immediate\write18{ls}",
        r"\def\x{1}",
        r"\catcode`a=0",
        r"^^5cinput{secret}",
        r"\csname input\endcsname",
        r"\text{\input{secret}}",
        r"\href{javascript:a}{b}",
        r"\require{html}",
    ],
)
def test_an_unsafe_formula_is_printed_as_typed(formula):
    text, (message,) = decoded(f"${formula}$")
    assert text == f"${formula}$"
    assert "not safe" in message


@pytest.mark.parametrize(
    "formula", [r"x=\) \fog \(", r"x=\end{document}", r"x=\text{\textbackslash y}", r"x=\text{a$b$\%}", "x=ж"]
)
def test_nothing_breaks_out_of_a_formula(formula):
    assert MATH not in [part.tag for part in decode(f"${formula}$").walk()]


def test_a_formula_with_an_unknown_command_is_spelled_out():
    assert decoded(r"$\frac{1}{\fog{2}}$") == ("1/2", [r"unknown TeX command \fog"])


def test_pdflatex_typesets_every_command_and_any_jumble_of_them(tmp_path):
    pdflatex = need_program("pdflatex")
    names = [f"\\{name} " for name in ARGUMENT_COUNTS]
    with_arguments = [f"\\{name} " for name, count in ARGUMENT_COUNTS.items() if count]
    marks = [
        *"^^__''{{}}[]() &#%~x1,",
        r"\left(",
        r"\right",
        r"\over ",
        r"\rm ",
        r"\text{a}",
        r"\sqrt[",
        r"\\",
    ]
    chance = random.Random(1)
    sources = [f"x=({name}a b)" for name in names]
    for _ in range(3000):
        pools = chance.choices([names, with_arguments, marks], [1, 2, 6], k=chance.randint(1, 9))
        sources.append("".join(map(chance.choice, pools)))
    texts = [part for source in sources for part in decode(f"\\({source}\\)").walk() if part.tag == MATH]
    assert len(texts) > 2000
    body = "\n\n".join(f"\\({text}\\)" for text in texts)
    start = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{start}\n{body}\n\\end{{document}}", encoding="ascii")
    command = [pdflatex, "-interaction=nonstopmode", "-draftmode", "-no-shell-escape", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[run.stdout.find("\n!") :][:3000]

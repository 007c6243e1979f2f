import random

import pytest

from support.reading import decoded

TEXT = [
    (r"M{\"u}ller M\"{u}ller M\"uller {\"{u}}", "Müller Müller Müller ü"),
    (r"Dvo\v{r}\'ak Fran\c cois \'{\i} \'\i{} na\"\i ve", "Dvořák François í í naïve"),
    (r"Nguy\~{\^e}n Vi\d{\^e}t Erd\H{o}s \t{oo} \k{a} \r{A}", "Nguyễn Việt Erdős o͡o ą Å"),
    (r"S\o ren Gau\ss{} {\L}ukasz {\AE} Mal\cprime cev", "Søren Gauß Łukasz Æ Malʹcev"),
    ("e\u0301", "é"),
    (r"Dv{\accent'27u}r \accent19 e \accent999 x \unicode{x2f0f} \unicode{8211}", "Dvůr é x ⼏ –"),
    (r"Ne\ifmmode \check{s}\else \v{s}\fi{}i \ifmmode\pm\else\textpm\fi{} 5", "Neši ± 5"),
    (r"$2\ifmmode\times\else\fog\fi{}2$ \$ 9\ifmmode\fog\else\textdegree\fi{}", "2×2 $ 9°"),
    (r"M$_{{\ensuremath{\odot}}}$ $\ensuremath{\Lambda}$", "M<sub:⊙> Λ"),
    (r"\ce{H2O} \ce{Ca^2+} \ce{Li_xC6}", "H<sub:2>O Ca<sup:2+> Li<sub:x>C<sub:6>"),
    (r"a\\[2pt]b\linebreak[0]c\\[d]", "a b c [d]"),
    (r"{$<$}i{$>$}fog{$<$}/i{$>$} R{\&}amp$\mathsemicolon$D", "<emph:fog> R&D"),
    (r"{\cyr\CYRD\cyra}", "Да"),
    (r"a--b c---d e-{}-f ``g'' `h' it's !`Ya ,,Haus``", "a–b c—d e--f “g” ‘h' it's ¡Ya „Haus“"),
    (r"p.~5 A\,B Dr.\ No a\-b c\\d", "p.\xa05 A\u202fB Dr. No ab c d"),
    (r"40% of R&D_x #1 a^b \% \& \_ \# \$ \{\}", "40% of R&D_x #1 a^b % & _ # $ {}"),
    (r"\~{}me \^{} \textbackslash{}n", r"~me ^ \n"),
    (r"The \TeX book, \LaTeX\ and \ldots and", "The TeXbook, LaTeX and … and"),
    (
        r"\apj, \mnras \ion{H}{2}",
        "Astrophysical Journal, Monthly Notices of the Royal Astronomical Society H\xa0II",
    ),
    (r"a\hspace{0pt}b\hspace{1em}c\kern-.1em d\char65\symbol{'102}", "ab cdAB"),
    (r"\MakeUppercase{\'e}t\'e \foreignlanguage{german}{Haus} \mkbibparens{x}", "Été Haus (x)"),
    ("see http://a.org/~me/a--b too", "see http://a.org/~me/a--b too"),
    ("from $5 to $10, US$3-$4", "from $5 to $10, US$3-$4"),
    ("tied~ and ~spaced", "tied\xa0and\xa0spaced"),
    ("costs $5", "costs $5"),
    ("a\x00b\tc } d {e", "ab c d e"),
    ('M"uller gr"o"ser "`Haus"\'', "Müller größer „Haus“"),
    ('the"other" side', 'the"other" side'),
]
FORMATTING = [
    (r"\emph{a} \textit{b} {\em c} {\itshape d}e", "<emph:a> <emph:b> <emph:c> <emph:d>e"),
    (r"\textbf{a \emph{b}} \textsc{c} \texttt{d--e}", "<strong:a <emph:b>> <smallcaps:c> <code:d--e>"),
    (r"{\it a \rm b \bf c} d", "<emph:a >b <strong:c> d"),
    (r"2\textsuperscript{nd} H\textsubscript2O", "2<sup:nd> H<sub:2>O"),
    (r"\enquote{a \enquote*{b}} \mkbibquote{c}", "<quote:a <quote:b>> <quote:c>"),
    (r"\verb|a{\b| \path{a_b}", r"<code:a{\b> <code:a_b>"),
    (r"{\noopsort{b}}1999", "<sort-as=b:>1999"),
    (r"\cite{a, b} \textcite[see][5]{c}", "<cite=cite:a,b:a, b> <cite=t:c:<prenote:see> c, <postnote:5>>"),
    (r"\url{http://a.org/~b--c\_d%20}", "<link=http://a.org/~b--c_d%20:http://a.org/~b--c_d%20>"),
    (r"\url{www.a.org}", "<link=https://www.a.org:www.a.org>"),
    (r"\href{https://a.org}{\emph{b} \url{http://c.org}}", "<link=https://a.org:<emph:b> http://c.org>"),
    ("\\url{www.a\x1eb\\input{c}}", "<link=https://www.a%20b%5Cinput%7Bc%7D:www.a b\\input{c}>"),
    (r"\doi{10.1/a\_b}", "<link=https://doi.org/10.1/a_b:10.1/a_b>"),
    (r"\href{javascript:alert(1)}{a} \url{file:///b} \url{ data:c}", "a file:///b data:c"),
    (r'\href{http://a.org/"\input{b}^^5c}{c}', "<link=http://a.org/%22%5Cinput%7Bb%7D%5E%5E5c:c>"),
]
HTML = [
    ("<i>E. coli</i> CO<sub>2</sub><br/>a", "<emph:E. coli> CO<sub:2> a"),
    (r"{\textless}i{\textgreater}a{\textless}/i{\textgreater} $<$b$>$c$<$/b$>$", "<emph:a> <strong:c>"),
    (r"a &amp; b {\&}amp; c \&\#233; &ndash; &#x5c;emph &lt;", r"a & b & c é – \emph <"),
    (r"$\less$i$\greater$a$\less$/i$\greater$ <mml:mi x='y'>b</mml:mi>", "<emph:a> b"),
    ("R&D; AT&T; <i>open <script>a</script>", "R&D; AT&T; <i>open <script>a</script>"),
]


@pytest.mark.parametrize(("source", "expected"), TEXT + FORMATTING + HTML)
def test_decodes_without_a_fault(source, expected):
    assert decoded(source) == (expected, [])


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("The {DNA} of {{E}arth}", "The <nocase:DNA> of <nocase:Earth>"),
        ("{All Of It}", "<nocase:All Of It>"),
        (r"{\"O}l \"{O}l {{\"O}l}", "Öl Öl <nocase:Öl>"),
        (r"{\em Ardea} {\emph{Ardea}} \emph{Ardea}", "<emph:Ardea> <emph:Ardea> <emph:<nocase:Ardea>>"),
        (r"a{-}b $\Omega$", "a-b <nocase:Ω>"),
    ],
)
def test_braces_protect_case_as_in_bibtex(source, expected):
    assert decoded(source, protect=True) == (expected, [])


def test_an_unknown_command_keeps_its_argument_or_else_its_name():
    assert decoded(r"\fog[x]{a \emph{b}} \Matlab{} c") == (
        "a <emph:b> Matlab c",
        [r"unknown TeX command \fog", r"unknown TeX command \Matlab"],
    )


def test_an_unknown_switch_of_font_prints_nothing():
    assert decoded(r"a {\fogfont b} {\Matlab c}")[0] == "a b Matlab c"


def test_a_command_of_formulas_needs_no_dollar_signs():
    assert decoded(r"\mathbb{R} \sqrt{2}") == decoded(r"$\mathbb{R}$ $\sqrt{2}$")


@pytest.mark.parametrize("opening", ["{a", r"\emph{", r"\emph", r"\em ", r"\ensuremath{\text{"])
def test_deep_nesting_keeps_the_text(opening):
    text, messages = decoded(opening * 3000 + " end")
    assert "end" in text
    assert messages == ["braces and commands nest more than 50 deep; the field is plain text"]


def test_the_fast_way_agrees_with_the_decoder():
    pieces = [r"{\"u}", r"\'e", r"\c{c}", r"{\v{S}}", r"{\o}", r"\~n", *"ab -~`',!\\é"]
    chance = random.Random(1)
    for _ in range(3000):
        source = "".join(chance.choices(pieces, k=5)) + "x"
        # An empty group prints nothing, and rules the fast way out.
        fast, slow = (decoded(source + end, protect=True)[0] for end in ("", "{}"))
        assert fast == slow, source

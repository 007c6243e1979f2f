from html.parser import HTMLParser

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from sphinxcontrib_refsections.model import text as t
from sphinxcontrib_refsections.model.text import Text, emph, link, strong
from sphinxcontrib_refsections.render.html import to_html
from sphinxcontrib_refsections.render.markdown import to_markdown
from sphinxcontrib_refsections.render.plain import to_plain
from support import need_module

UPRIGHT = '<span style="font-style: normal">'


@pytest.mark.parametrize(
    ("text", "html", "markdown"),
    [
        (Text("<b> & *a*"), "&lt;b&gt; &amp; *a*", r"\<b\> & \*a\*"),
        (Text("In ", emph("Fog"), "."), "In <em>Fog</em>.", "In *Fog*."),
        (Text("a", strong("(b)")), "a<strong>(b)</strong>", "a<strong>(b)</strong>"),
        (emph("a ", emph("b")), f"<em>a {UPRIGHT}b</span></em>", f"*a {UPRIGHT}b</span>*"),
        (Text("a", Text("b", tag="unheard-of")), "ab", "ab"),
        (Text("a ", Text("b", tag=t.QUOTE), tag=t.QUOTE), "“a ‘b’”", "“a ‘b’”"),
        (Text("a_b", tag=t.CODE), "<code>a_b</code>", "`a_b`"),
        (Text("1. Mai"), "1. Mai", r"1\. Mai"),
        (Text("x", tag=t.LINK, value="javascript:x"), "x", "x"),
        (Text("x", tag=t.CLASS, value='"'), '<span class="&quot;">x</span>', '<span class="&quot;">x</span>'),
        (
            link('https://a.example/(")', "x ", link("https://b.example", "y")),
            '<a class="reference external" href="https://a.example/(&quot;)">x y</a>',
            "[x y](https://a.example/%28%22%29)",
        ),
        (
            Text("a<b", tag=t.MATH),
            r'<span class="math notranslate nohighlight">\(a&lt;b\)</span>',
            r"$a\lt{}b$",
        ),
    ],
)
def test_markup(text, html, markdown):
    assert (to_html(text), to_markdown(text)) == (html, markdown)


def test_plain_text_keeps_quotes_and_dollars():
    assert to_plain(Text(Text(emph("a"), tag=t.QUOTE), " ", Text("x^2", tag=t.MATH))) == "“a” $x^2$"


class Styled(HTMLParser):
    """Each character but spaces, with the elements around it."""

    def __init__(self, html):
        super().__init__()
        self.open, self.characters = [], []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        # A bare span shows nothing: it only keeps MathJax from a backslash.
        self.open.append(tag if attrs or tag != "span" else "")

    def handle_endtag(self, tag):
        assert (self.open.pop() or "span") == tag

    def handle_data(self, data):
        self.characters += [(one, tuple(filter(None, self.open))) for one in data if not one.isspace()]


PIECES = [*'ab1 .*_`[]()<>&#!\\$~-+:“”"\n\xa0', "amp;", "<i>", "1. ", "    ", "](http://x)"]
TAGS = [t.EMPH, t.STRONG, t.CODE, t.SUP, t.NOCASE, t.QUOTE, t.LINK, t.UPRIGHT, ""]
TEXTS = st.recursive(
    st.lists(st.sampled_from(PIECES), max_size=3).map("".join),
    lambda inner: st.builds(
        lambda parts, tag: Text(*parts, tag=tag, value="https://a.example/?a=(1)&amp;b"),
        st.lists(inner, max_size=4),
        st.sampled_from(TAGS),
    ),
    max_leaves=8,
).map(Text)


@settings(max_examples=300)
@given(TEXTS)
@example(Text("a!", link("https://a.example", "b")))
@example(Text(emph("a"), strong("b"), emph(strong("c"), "d")))
def test_markdown_shows_what_html_shows(text):
    need_module("markdown_it")
    from markdown_it import MarkdownIt

    rendered = MarkdownIt().render(to_markdown(text))
    assert Styled(rendered).characters == Styled(f"<p>{to_html(text)}</p>").characters

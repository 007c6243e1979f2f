"""An option that is written as text changes a list, and in the same way on both directives."""

BIB = """
@article{a, author = {Ashby, Ida and van Birch, Odo and Cole, Una and Dunn, Eli}, title = {Amber Tides},
  subtitle = {A Survey}, journal = {Fog}, volume = 3, number = 4, eid = {e5}, pages = {6--7}, year = 2011,
  doi = {10.1/x}, url = {https://example.org}, eprint = {1101.1}, eprinttype = {arxiv}, issn = {1234-5678},
  issuetitle = {Ports}, award = {Best paper}}
@book{b, editor = {Cole, Una and Dunn, Eli}, title = {Cold}, date = {2009~}}
@book{c, translator = {Zed, Al}, title = {Dry}, date = {-0321}}
@book{d, author = {Abel, Jo}, title = {East}, year = 2020}
@book{e, author = {Abel, Jo}, title = {West}, year = 2021}
@book{f, author = {Abel, Max}, title = {North}, year = 2001}
"""
OPTIONS = {
    "numeric": """
        sorting: ydnt | maxbibnames: 2 | maxcitenames: 4 | mincitenames: 2 | name-format: {f}. {given}
        giveninits: | abbreviate: true | datecirca: false | dateera: christian | sortcites: | supercite:
        print-date-after-authors: | print-eprint: false | print-url: | print-doi: | print-isbn:
        sentence-case: always | highlight-names: Cole, U. | format-parens: <> | format-brackets: ()
        format-quotes: «» | use-author: false | use-editor: false | use-translator: | period: ; | comma: :
        list-middle-delim: "; " | list-end-delim-two: " & " | list-end-delim-many: " & "
        author-type-delim: " - " | subtitlepunct: ": " | format-journaltitle: bold | format-issuetitle: plain
        volume-number-separator: / | bibeidpunct: ; | bibpagespunct: : | bibstring: in: In
        additional-fields: award | suppress-fields: article: eid | citation-separator: ; | key-as-label:
    """,
    "numeric-comp": "min-range: 9 | sortcites: false",
    "alphabetic": "maxalphanames: 4 | minalphanames: 1 | labelalpha: 2 | labelalphaothers: *",
    "authoryear": 'author-year-separator: ", " | dashed: | uniquename: | format-parens: []',
}


def page(style, on_refsection="", on_list=""):
    return f""".. refsection::
   :style: {style}
   {on_refsection}

   :cite:`f, e, d, c, b, a` :cite:t:`a`

   .. bibliography::
      {on_list}
"""


def test_each_option_has_one_effect_on_both_directives(project):
    cases = [
        (style, f":{option.strip()}")
        for style, options in OPTIONS.items()
        for option in options.strip().replace("\n", "|").split("|")
    ]
    pages = {f"{style}.rst": page(style) for style in OPTIONS}
    for number, (style, option) in enumerate(cases):
        pages |= {f"r{number}.rst": page(style, option), f"l{number}.rst": page(style, "", option)}
    orphans = {name: f":orphan:\n\n{text}" for name, text in pages.items()}
    project.configure(refsections_sources=["refs.bib"])
    build = project.write({**orphans, "refs.bib": BIB, "index.rst": "Title\n=====\n"}).build()
    assert build.warnings == []
    for number, (style, option) in enumerate(cases):
        changed = build.text(f"r{number}.txt")
        assert changed != build.text(f"{style}.txt"), option
        assert changed == build.text(f"l{number}.txt"), option

"""A small site with every kind of citation and list, and Chromium to look at it."""

import os

from support import Project, need_program

THEMES = ["alabaster", "furo", "pydata_sphinx_theme", "sphinx_book_theme", "sphinx_rtd_theme"]
PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

BIB = r"""
@article{moons, author = {Quill, Mara and M{\"u}ller, Jan}, title = {On Paper Moons & 100\% <Fog>},
  journal = {Annals of Fog}, volume = 3, pages = {10--19}, year = 2001, doi = {10.5555/fog.1},
  slides = {papers/moons.pdf}, keywords = {selected, night sky}, file = {/home/mara/secret.pdf}}
@book{tides, author = {Quill, Mara and M{\"u}ller, Jan}, publisher = {Ebb}, address = {Brest}, year = 2004,
  title = {The Tide Manual, with Tables for Every Harbour between the Two Capes and Notes on Their Use}}
@article{sums, author = {Wemmick, Wim and Moss, May and Marsh, Will}, journal = {Sums}, year = 2004,
  title = {Bounds on $\sum_{k=1}^{n} \frac{1}{k}$}}
@book{often, author = {Reed, Ada}, title = {Often Cited}, publisher = {Ebb}, year = 1999}
@report{long, author = {{Harbour Board}}, shorthand = {Harbour-Board-Report-7}, institution = {Brest},
  title = {Soundings of the Outer Roads, Taken in the Course of Three Summers}, year = 1999}
@mvbook{works, author = {Lind, Eva}, title = {Collected Works}, publisher = {Ebb}, year = 1990,
  related = {early, late}, relatedtype = {multivolume}}
@book{early, author = {Lind, Eva}, title = {Early Papers}, volume = 1, year = 1990}
@book{late, author = {Lind, Eva}, title = {Late Papers}, volume = 2, year = 1992}
"""

_FILLER = "\n\n".join(["The tide comes in, and some hours later it goes out again."] * 25)
_KEYS = "moons\n   tides\n   sums"

PAGES = {
    "index.rst": """
        Home
        ====

        Moons :cite:p:`moons`, sums :cite:t:`sums`, and a footnote :footcite:p:`tides`.
        Also :cite:p:`long, works, often, free`, and a link of the theme's to :doc:`plain`.

        .. bibitem:: free

           A letter, kept with :doc:`plain`.

        A heading that cites :cite:p:`tides`
        ------------------------------------

        .. list-table::
           :header-rows: 1

           * - Source :cite:p:`moons`
             - Height
           * - Tables :cite:p:`tides`
             - 4 m

        .. footbibliography::

        .. bibliography::
           :title:
           :highlight: "selected" in keywords
           :copy-bibtex: true
           :download-bib: true

        .. toctree::
           :hidden:

           deep/er/page
           kinds
           plain
        """,
    "deep/er/page.rst": "Deep page\n=========\n\nFar :cite:p:`moons`, :cite:p:`sums`, :cite:p:`free`, "
    f":cite:p:`works`.\n\n{_FILLER}\n\n{'Again :cite:p:`often`. ' * 49}\n\nLast :cite:p:`tides`.\n",
    "kinds.rst": f"""
Kinds of lists
==============

.. refsection::

Hanging
-------

As :cite:t:`tides` say, and :cite:t:`tides` repeat.

.. bibliography::
   :style: authoryear
   :dashed: true
   :name: dashed

   {_KEYS}

Others
------

.. refsection::

.. bibliography::
   :style: alphabetic
   :group-by: year
   :title: By year
   :grid-style: row-gutter: 20px; label-width: 90px; column-gutter: 10px
   :name: grouped

   {_KEYS}

Bullets and letters
~~~~~~~~~~~~~~~~~~~

.. bibliography::
   :list: bullet
   :highlight: "selected" in keywords

   {_KEYS}

.. bibliography::
   :list: enumerated
   :enumtype: upperroman

   {_KEYS}
""",
    "plain.rst": 'Plain\n=====\n\nThis only speaks of ``<a class="refsections-mark">``.\n',
}

MIGRATED = {
    "index.rst": """
        Home
        ====

        Once :cite:p:`moons`, twice :cite:p:`tides` and :cite:t:`tides`, and :footcite:p:`often`.

        .. bibliography::

        .. footbibliography::
        """
}


def sample_project(folder, theme="alabaster", **settings):
    settings = {
        "refsections_sources": ["refs.bib"],
        "refsections_options": {"link_fields": ["slides"]},
        "html_theme": theme,
        # Themes append to this list, whose default all builds in one process share.
        "templates_path": [],
        **settings,
    }
    return Project(folder).write({"refs.bib": BIB, **PAGES}).configure(project="Fog", **settings)


def migrated_project(folder, theme="alabaster"):
    project = Project(folder).write({"refs.bib": BIB, **MIGRATED})
    return project.configure(bibtex_bibfiles=["refs.bib"], html_theme=theme)


def launch(playwright):
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    path = need_program("chromium", "chromium-browser", "google-chrome")
    # Unless it is told otherwise, Playwright passes --no-sandbox.
    return playwright.chromium.launch(executable_path=path, args=_FLAGS, chromium_sandbox=not as_root)


def offline_context(browser, **options):
    context = browser.new_context(**{"viewport": {"width": 1100, "height": 700}, **options})
    context.route(lambda url: url.startswith(("http:", "https:")), lambda route: route.abort())
    return context


def citation(page, key, within=""):
    return page.locator(f'{within} a.refsections-link[data-key="{key}"]').first


def preview_of(link, action="hover"):
    getattr(link, action)()
    preview = link.page.locator("a + .refsections-preview")
    preview.wait_for()
    return preview


def is_inside_window(locator):
    box, window = locator.bounding_box(), locator.page.viewport_size
    fits_across = box["x"] >= 0 and box["x"] + box["width"] <= window["width"]
    return fits_across and box["y"] >= 0 and box["y"] + box["height"] <= window["height"]


def style_of(locator, name):
    return locator.evaluate("(element, name) => getComputedStyle(element)[name]", name)

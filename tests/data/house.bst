% A small style for the tests. It sorts by name, writes natbib's labels and defines macros of its own.
ENTRY { author title journal year month doi } {} { names }
STRINGS { s }
INTEGERS { n }
MACRO {may} {"V."}
MACRO {fl} {"Fog Letters"}
FUNCTION {out} { duplicate$ empty$ 'pop$ { ", " swap$ * write$ } if$ }
FUNCTION {presort} { author #1 "{vv~}{ll}" format.name$ 'names := names purify$ "l" change.case$ 'sort.key$ := }
FUNCTION {default.type}
{ "\bibitem [{" names * "(" * year * ")}]%" * write$ newline$
  "  {" cite$ * "}" * write$ newline$
  "\who " write$ "{" author #1 "{f.~}{vv~}{ll}" format.name$ * "}" * write$
  title "t" change.case$ out
  journal empty$ 'skip$ { "\in[" journal * "]" * out } if$
  month out year out
  doi empty$ 'skip$ { "\DOI{" doi * "}" * out } if$
  "a remark for the log" duplicate$ warning$ top$
  #1 "is no number" + pop$
  "\shut{Stop}" write$ newline$
}
FUNCTION {begin}
{ "\begin{thebibliography}{9} % for LaTeX" write$ newline$
  "\providecommand \who [0]{\@firstofone} \def\in[#1]{in \emph{#1}}" write$ newline$
  "\expandafter\ifx\csname DOI\endcsname\relax \def\DOI#1{doi:#1}\else \def\DOI#1{}\fi" write$ newline$
  "\newcommand\endStop{\unskip.\penalty0 }\newcommand\shut[1]{\csname end#1\endcsname}" write$ newline$
}
FUNCTION {end} { "\end{thebibliography}" write$ newline$ }
READ
ITERATE {presort}
SORT
EXECUTE {begin}
ITERATE {call.type$}
EXECUTE {end}

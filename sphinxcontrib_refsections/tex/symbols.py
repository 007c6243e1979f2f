"""The characters that TeX's commands stand for."""

from __future__ import annotations


def words(table: str) -> list[str]:
    """A long list of names, written without quotes and commas."""
    return table.split()


def pairs(table: str) -> dict[str, str]:
    cells = words(table)
    return dict(zip(cells[::2], cells[1::2], strict=True))


#: Command to combining character.
ACCENTS = pairs(
    """
    ` \u0300  ' \u0301  ^ \u0302  ~ \u0303  = \u0304  u \u0306  . \u0307  " \u0308  h \u0309  r \u030a
    H \u030b  v \u030c  U \u0306  C \u030f  G \u030f  f \u0311  d \u0323  c \u0327  k \u0328  b \u0331
    t \u0361  horn \u031b  polhk \u0328  ocirc \u030a  udot \u0323  uarc \u0306  dudot \u0324  lfhook \u0326
    textcommabelow \u0326  textcommaabove \u0312  textogonekcentered \u0328  textsubdot \u0323
    textsubbar \u0331  textsubring \u0325  textsubbreve \u032e  textdoublegrave \u030f  newtie \u0311
    capitalgrave \u0300  capitalacute \u0301  capitalcircumflex \u0302  capitaltilde \u0303
    capitalmacron \u0304  capitalbreve \u0306  capitaldotaccent \u0307  capitaldieresis \u0308
    capitalring \u030a  capitalhungarumlaut \u030b  capitalcaron \u030c  capitalcedilla \u0327
    capitalogonek \u0328  textcircled \u20dd  cftil \u0302\u0303  cfac \u0302\u0301  cfgr \u0302\u0300
    cfudot \u0323\u0302  soft \u030c
    """
)

GREEK = pairs(
    """
    alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
    varkappa ϰ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ
    phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ
    Psi Ψ Omega Ω
    """
)
_GREEK_LIKE_LATIN = pairs(
    "Alpha Α Beta Β Epsilon Ε Zeta Ζ Eta Η Iota Ι Kappa Κ Mu Μ Nu Ν Omicron Ο Rho Ρ Tau Τ Chi Χ omicron ο"
)

#: Relations and operators that stand between two operands.
MATH_OPERATORS = pairs(
    """
    pm ± mp ∓ times × div ÷ cdot ⋅ ast ∗ star ⋆ circ ∘ bullet ∙ cap ∩ cup ∪ vee ∨ lor ∨ wedge ∧ land ∧
    setminus ∖ smallsetminus ∖ oplus ⊕ ominus ⊖ otimes ⊗ oslash ⊘ odot ⊙ uplus ⊎ sqcap ⊓ sqcup ⊔ wr ≀
    amalg ⨿ diamond ⋄ ltimes ⋉ rtimes ⋊ boxtimes ⊠ boxplus ⊞ leq ≤ le ≤ geq ≥ ge ≥ leqslant ⩽ geqslant ⩾
    leqq ≦ geqq ≧ neq ≠ ne ≠ ll ≪ gg ≫ sim ∼ simeq ≃ approx ≈ cong ≅ equiv ≡ propto ∝ asymp ≍ doteq ≐
    lesssim ≲ gtrsim ≳ lessapprox ⪅ gtrapprox ⪆ nleq ≰ ngeq ≱ prec ≺ succ ≻ preceq ⪯ succeq ⪰ subset ⊂
    supset ⊃ subseteq ⊆ supseteq ⊇ subsetneq ⊊ supsetneq ⊋ sqsubseteq ⊑ sqsupseteq ⊒ in ∈ ni ∋ notin ∉
    vdash ⊢ dashv ⊣ vDash ⊨ Vdash ⊩ models ⊨ perp ⊥ mid ∣ nmid ∤ parallel ∥ bowtie ⋈ triangleq ≜
    triangleleft ◁ triangleright ▷ rightarrow → to → leftarrow ← gets ← leftrightarrow ↔ Rightarrow ⇒
    Leftarrow ⇐ Leftrightarrow ⇔ longrightarrow ⟶ longleftarrow ⟵ longleftrightarrow ⟷ Longrightarrow ⟹
    Longleftarrow ⟸ Longleftrightarrow ⟺ implies ⟹ iff ⟺ mapsto ↦ longmapsto ⟼ hookrightarrow ↪
    hookleftarrow ↩ twoheadrightarrow ↠ rightsquigarrow ⇝ rightleftharpoons ⇌ leftrightarrows ⇆
    rightleftarrows ⇄ nearrow ↗ searrow ↘ swarrow ↙ nwarrow ↖ smile ⌣ frown ⌢ multimap ⊸
    """
)

#: Every symbol that LaTeX with amssymb, and MathJax, know in a formula.
MATH_SYMBOLS = {
    **GREEK,
    **MATH_OPERATORS,
    **pairs(
        """
        infty ∞ partial ∂ nabla ∇ ell ℓ hbar ℏ hslash ℏ aleph ℵ beth ℶ wp ℘ Re ℜ Im ℑ imath ı jmath ȷ
        forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ emptyset ∅ varnothing ∅ top ⊤ bot ⊥ angle ∠ surd √
        prime ′ dagger † ddagger ‡ flat ♭ natural ♮ sharp ♯ triangle △ square □ Box □ blacksquare ■
        Diamond ◇ lozenge ◊ bigcirc ◯ bigstar ★ clubsuit ♣ diamondsuit ♢ heartsuit ♡ spadesuit ♠
        checkmark ✓ complement ∁ mho ℧ therefore ∴ uparrow ↑ downarrow ↓ updownarrow ↕ Uparrow ⇑
        Downarrow ⇓ ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈
        rceil ⌉ lbrace { rbrace } lbrack [ rbrack ] vert | lvert | rvert | Vert ‖ lVert ‖ rVert ‖ | ‖
        backslash \\ colon : sum ∑ prod ∏ coprod ∐ int ∫ iint ∬ iiint ∭ oint ∮ bigcup ⋃ bigcap ⋂
        bigvee ⋁ bigwedge ⋀ bigoplus ⨁ bigotimes ⨂ bigsqcup ⨆ varGamma Γ varDelta Δ varTheta Θ
        varLambda Λ varXi Ξ varPi Π varSigma Σ varUpsilon Υ varPhi Φ varPsi Ψ varOmega Ω digamma ϝ
        { { } } % % & & # # _ _ $ $
        """
    ),
}

_CYRILLIC = pairs(
    """
    a а b б v в g г d д e е yo ё zh ж z з i и ishrt й k к l л m м n н o о p п r р s с t т u у f ф h х c ц
    ch ч sh ш shch щ hrdsn ъ ery ы sftsn ь erev э yu ю ya я ii і yi ї ie є gup ґ ushrt ў je ј lje љ nje њ
    dje ђ tshe ћ dzhe џ dze ѕ
    """
)
_TEXT_GREEK = {**GREEK, **_GREEK_LIKE_LATIN, "epsilon": "ε", "phi": "φ"}
_SPACES = {
    **dict.fromkeys(
        [
            " ",
            *words(
                "\\ ; : > space quad qquad enspace enskip par newline linebreak newblock hfill hfil break"
                " item addspace addabbrvspace addlowpenspace addhighpenspace smallskip medskip bigskip"
            ),
        ],
        " ",
    ),
    **dict.fromkeys(["nobreakspace", "addnbspace", "nbsp"], "\xa0"),
    **dict.fromkeys([",", "thinspace", "addthinspace", "addnbthinspace", "addabthinspace"], "\u202f"),
}
_SILENT = """
    - / ! @ relax protect xspace unskip ignorespaces leavevmode nobreak allowbreak noindent null strut
    textcompwordmark negthinspace sloppy frenchspacing nolinebreak isdot nopunct midsentence bibsentence
    unspace tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge selectfont sf sffamily
    mdseries boldmath unboldmath cyr latintext expandafter noexpand nbhyphenation displaystyle
    BIBentryALTinterwordspacing BIBentrySTDinterwordspacing urlprefix
"""

#: Commands without arguments, in text.
TEXT_SYMBOLS = {
    **MATH_SYMBOLS,
    **_GREEK_LIKE_LATIN,
    **{f"{prefix}{name}": letter for name, letter in _TEXT_GREEK.items() for prefix in ("text", "up")},
    **{f"cyr{name}": letter for name, letter in _CYRILLIC.items()},
    **{f"CYR{name.upper()}": letter.upper() for name, letter in _CYRILLIC.items()},
    **_SPACES,
    **dict.fromkeys(words(_SILENT), ""),
    **{name: name for name in ("TeX", "LaTeX", "BibTeX", "BibLaTeX", "XeTeX", "XeLaTeX", "LuaTeX")},
    **{name: name for name in ("LuaLaTeX", "pdfTeX", "pdfLaTeX", "ConTeXt", "OpTeX", "METAFONT", "AMS")},
    **{name: name for name in words("SliTeX PiCTeX TikZ METAPOST PostScript MiKTeX LyX")},
    "TeXLive": "TeX Live",
    "adddotspace": ". ",
    "subtitlepunct": ". ",
    "etal": "et al.",
    **pairs(
        """
        aa å AA Å ae æ AE Æ oe œ OE Œ o ø O Ø l ł L Ł ss ß SS SS i ı j ȷ ij ĳ IJ Ĳ dh ð DH Ð dj đ DJ Đ
        th þ TH Þ ng ŋ NG Ŋ dbar đ Dbar Đ textdh ð textthorn þ textschwa ə texthbar ħ textHbar Ħ
        textcrd đ textcrh ħ cprime ʹ cdprime ʺ Cprime ʹ Cdprime ʺ cydot · bud ʺ lasp ʿ rasp ʾ ayn ʿ
        textendash – textemdash — endash – emdash — ndash – mdash — texthyphen - hyphen - nbhyphen ‑
        bibrangedash – bibdatedash – textthreequartersemdash — texttwelveudash – textminus − slash /
        addslash / addcomma , addcolon : addsemicolon ; addperiod . adddot . textellipsis …
        textquoteleft ‘ textquoteright ’ textquotedblleft “ textquotedblright ” textquotesingle '
        textquotedbl " lq ‘ rq ’ dq " quotesinglbase ‚ quotedblbase „ glq ‚ grq ‘ glqq „ grqq “ flq ‹
        frq › flqq « frqq » og « fg » guillemotleft « guillemotright » guillemetleft « guillemetright »
        guilsinglleft ‹ guilsinglright › textexclamdown ¡ textquestiondown ¿ textinterrobang ‽
        textinterrobangdown ⸘ textbackslash \\ textbar | textbardbl ‖ textbrokenbar ¦ textless <
        textgreater > lt < gt > less < greater > mathplus + mathsemicolon ;
        textbraceleft { textbraceright } textunderscore _ textasciitilde ~
        texttildelow ~ textasciicircum ^ textasciigrave ` textasciiacute ´ textasciimacron ¯
        textasciibreve ˘ textasciicaron ˇ textasciidieresis ¨ textacutedbl ˝ textgravedbl ˵ textdollar $
        textpercent % textampersand & amp & textnumbersign # texthash # textasteriskcentered ∗
        textbullet • textopenbullet ◦ textperiodcentered · textdagger † dag † textdaggerdbl ‡ ddag ‡
        textsection § S § textparagraph ¶ textpilcrow ¶ P ¶ textcopyright © copyright © textcopyleft 🄯
        textregistered ® circledR ® texttrademark ™ textservicemark ℠ textcircledP ℗ textdegree ° degree °
        textcelsius ℃ celsius ℃ textmu µ micro µ textohm Ω ohm Ω textmho ℧ textnumero № No №
        textordfeminine ª textordmasculine º textonehalf ½ textonequarter ¼ textthreequarters ¾
        textonesuperior ¹ texttwosuperior ² textthreesuperior ³ textfractionsolidus ⁄ textperthousand ‰
        permil ‰ textpertenthousand ‱ textpm ± texttimes × textdiv ÷ textlnot ¬ textsurd √ textprime ′
        textleftarrow ← textrightarrow → textuparrow ↑ textdownarrow ↓ textlangle ⟨ textrangle ⟩
        textlbrackdbl ⟦ textrbrackdbl ⟧ textlquill ⁅ textrquill ⁆ textsterling £ pounds £ texteuro €
        euro € EUR € textyen ¥ yen ¥ textcent ¢ textcurrency ¤ textflorin ƒ textlira ₤ textwon ₩
        textnaira ₦ textpeso ₱ textdong ₫ textbaht ฿ textguarani ₲ textcolonmonetary ₡
        textvisiblespace ␣ textblank ␢ textreferencemark ※ textestimated ℮ textrecipe ℞ textdiscount ⁒
        textmusicalnote ♪ textbigcircle ◯ textborn ★ textdied † textmarried ⚭ textdivorced ⚮
        textapprox ≈ textleq ≤ textgeq ≥ textinfty ∞ bibopenparen ( bibcloseparen ) bibopenbracket [
        bibclosebracket ] LaTeXe LaTeX2ε MF METAFONT MP MetaPost AmS AMS Dash — textmugreek μ
        AmSTeX AMS-TeX AMSTeX AMS-TeX AmSLaTeX AMS-LaTeX eTeX ε-TeX KOMAScript KOMA-Script
        sun ☉ earth ⊕ degr ° arcdeg ° arcmin ′ arcsec ″ farcs .″ farcm .′ fdg .° micron µm la ≲ ga ≳
        """
    ),
}

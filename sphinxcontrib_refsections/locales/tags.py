"""The many spellings of a language, reduced to one tag such as ``de`` or ``en_GB``."""

from __future__ import annotations

import re
from functools import lru_cache

# babel's and polyglossia's names, ISO 639-2 codes and native names, as `langid` and `language` hold them.
_SPELLINGS = {
    "en": "english canadian eng",
    "en_US": "american usenglish",
    "en_GB": "british ukenglish australian newzealand en_uk en_au en_nz en_ie",
    "de": "german ngerman germanb ngermanb austrian naustrian swissgerman nswissgerman deutsch ger deu",
    "fr": "french francais français frenchb acadian canadien fre fra",
    "es": "spanish mexican español spa",
    "it": "italian italiano ita",
    "nl": "dutch nederlands dut nld",
    "cs": "czech čeština cz cze ces",
    "sk": "slovak slovenčina slo slk",
    "sl": "slovene slovenian slovenščina slv",
    "sv": "swedish svenska swe",
    "bg": "bulgarian",
    "ca": "catalan",
    "da": "danish dansk dan",
    "el": "greek",
    "et": "estonian",
    "eu": "basque",
    "fi": "finnish suomi fin",
    "gl": "galician",
    "hr": "croatian",
    "hu": "hungarian magyar",
    "is": "icelandic",
    "ja": "japanese jpn",
    "ko": "korean kor",
    "la": "latin",
    "lt": "lithuanian",
    "lv": "latvian",
    "nb": "norsk norwegian bokmal bokmål no no_no nor nob",
    "nn": "nynorsk",
    "pl": "polish polski pol",
    "pt": "portuguese portuges português por",
    "pt_BR": "brazilian brazil",
    "ro": "romanian",
    "ru": "russian русский rus",
    "sr": "serbian",
    "tr": "turkish",
    "uk": "ukrainian українська ukr",
    "zh": "chinese chi zho",
    "zh_TW": "zh_hant zh_hant_tw zh_hk zh_mo",
}
_TAGS = {name: tag for tag, names in _SPELLINGS.items() for name in names.split()}


@lru_cache(maxsize=256)
def language_tag(language: str) -> str:
    """``ngerman`` gives ``de``, and ``en-gb`` gives ``en_GB``. An unknown name stays, in lower case."""
    spelled = re.split("[.@]", language.strip().lower())[0].replace("-", "_")
    if spelled in _TAGS:
        return _TAGS[spelled]
    base, _, region = spelled.partition("_")
    return f"{base}_{region.upper()}" if region else base

"""Words, ordinals, dates and the order of each language."""

import tomllib
from pathlib import Path

import pytest

from sphinxcontrib_refsections import locales
from sphinxcontrib_refsections.locales import LANGUAGES, language_tag, load_locale
from sphinxcontrib_refsections.locales.checking import checked
from sphinxcontrib_refsections.model.text import Text, superscript
from sphinxcontrib_refsections.model.values import Date, DatePoint

FULL_FILES = [tag for tag in LANGUAGES if "_" not in tag]


def locale(language):
    return load_locale(language, pytest.fail)


def data(tag):
    return tomllib.loads((Path(locales.__file__).parent / "data" / f"{tag}.toml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("tag", LANGUAGES)
def test_a_built_in_file_passes_the_check_for_users_files(tag):
    assert checked(data(tag), lambda path, message: pytest.fail(f"{path}: {message}")) == data(tag)


@pytest.mark.parametrize("tag", FULL_FILES)
@pytest.mark.parametrize("section", ["words", "languages"])
def test_no_language_falls_back_to_an_english_word(tag, section):
    assert data("en")[section].keys() - data(tag)[section].keys() == set()


@pytest.mark.parametrize(
    ("spelled", "tag", "references"),
    [
        ("de_DE", "de_DE", "Literatur"),
        ("ngerman", "de", "Literatur"),
        ("de_AT.UTF-8", "de_AT", "Literatur"),
        ("Czech", "cs", "Odkazy"),
        ("en-gb", "en_GB", "References"),
        ("pt_BR", "pt_BR", "Referências"),
        ("zh_Hant", "zh_TW", "參考文獻"),
        ("tr_TR", "tr_TR", "References"),
        ("../data/de", "", "References"),
    ],
)
def test_spellings_of_a_language(spelled, tag, references):
    assert (language_tag(spelled), locale(spelled).word("references")) == (tag, references)


@pytest.mark.parametrize(
    ("tag", "key", "long", "short"),
    [
        (
            "en",
            "byeditortrin",
            "edited and translated, with an introduction, by",
            "ed. and trans., with an introd., by",
        ),
        ("en", "editorstrco", "editors, translators, and commentators", "eds., trans., and comm."),
        ("en_GB", "editorstrco", "editors, translators and commentators", "eds., trans. and comm."),
        ("en", "translatorfo", "translation and foreword", "trans. and forew."),
        ("fr", "bytranslatoran", "traduit et annoté par", "trad. et annot. par"),
        ("fr", "byeditoran", "édition établie et annotée par", "éd. établie et annot. par"),
        ("es", "byeditorin", "editado e introducido por", "ed. e intr. por"),
        ("fr", "fromgerman", "de l’allemand", "de l’allemand"),
        ("cs", "fromswedish", "ze švédštiny", "ze švéd."),
        ("de", "pagetotals", "Seiten", "S."),
        ("en", "heading_inproceedings", "Conference papers", "Conference papers"),
    ],
)
def test_words(tag, key, long, short):
    assert (locale(tag).word(key), locale(tag).word(key, short=True)) == (long, short)


def test_an_unknown_word_is_its_key():
    assert (locale("de").word("langklingon"), locale("de").has_word("langklingon")) == ("langklingon", False)


def test_changed_words_reach_dates_and_leave_the_original_alone():
    changed = locale("en").with_words({"may": ("Maytime", "My")})
    date = Date(DatePoint(2020, 5))
    assert [str(one.date(date, short=True)) for one in (changed, locale("en"))] == ["My 2020", "May 2020"]


@pytest.mark.parametrize(
    ("tag", "expected"),
    [
        ("en", "1st 2nd 8th 11th 21st 112th"),
        ("nl", "1ste 2de 8ste 11de 21ste 112de"),
        ("fr", "1re 2e 8e 11e 21e 112e"),
        ("de", "1. 2. 8. 11. 21. 112."),
    ],
)
def test_ordinals_of_editions(tag, expected):
    assert " ".join(str(locale(tag).ordinal(n, "edition")) for n in (1, 2, 8, 11, 21, 112)) == expected


def test_a_french_ordinal_has_a_gender_and_a_raised_ending():
    assert locale("fr").ordinal(1) == Text("1", superscript("er"))


@pytest.mark.parametrize(
    ("tag", "name", "expected"),
    [("en", "Ives", "Ives’s"), ("de", "Kant", "Kants"), ("de", "Marx", "Marx’"), ("fr", "Émile", "d’Émile")],
)
def test_genitive(tag, name, expected):
    assert str(locale(tag).genitive(name)) == expected


DAYS = Date(DatePoint(1968, 10, 1), DatePoint(1968, 10, 7), is_range=True)
MONTHS = Date(DatePoint(1968, 3), DatePoint(1968, 10), is_range=True)


@pytest.mark.parametrize(
    ("tag", "date", "form", "expected"),
    [
        ("en", DAYS, "comp", "October 1–7, 1968"),
        ("en", DAYS, "long", "October 1, 1968–October 7, 1968"),
        ("en", DAYS, "terse", "10/01–10/07/1968"),
        ("en", DAYS, "year", "1968"),
        ("en", DAYS, "iso", "1968-10-01/1968-10-07"),
        ("en_GB", DAYS, "comp", "1st–7th October 1968"),
        ("fr", DAYS, "comp", "1er-7 octobre 1968"),
        ("sl", DAYS, "terse", "1.–7. 10. 1968"),
        ("sv", DAYS, "terse", "1968-10-01–1968-10-07"),
        ("es", MONTHS, "comp", "marzo-octubre de 1968"),
        ("de", MONTHS, "short", "03/1968–10/1968"),
        ("de", Date(DatePoint(1968, season=2)), "short", "Sommer 1968"),
        ("en", Date(DatePoint(1968), is_range=True), "comp", "1968–"),
        ("en", Date(end=DatePoint(1970), is_range=True), "comp", "–1970"),
        ("en", Date(DatePoint(-43, approximate=True)), "year", "circa 44 Before Common Era"),
        ("en", Date(DatePoint(1968), literal_month=Text("Easter")), "comp", "Easter 1968"),
    ],
)
def test_dates(tag, date, form, expected):
    assert str(locale(tag).date(date, form)) == expected


@pytest.mark.parametrize(("tag", "expected"), [("en", "October 1–7"), ("de", "1.–7. Oktober")])
def test_a_date_without_its_year(tag, expected):
    assert str(locale(tag).day_and_month(DAYS)) == expected


@pytest.mark.parametrize(
    ("tag", "ordered"),
    [
        ("en", "de Vries|De-Witt|De1|Dea|Resume|resume|Résumé|résumé|resumes|Strasse|Straße|Strassen"),
        ("pt_BR", "Ábaco|Abade|Łukasz|Lyra|Øst|Ovo|Zé|Ωμέγα|Яков"),
        ("de", "Mueller|Muller|Müller|Mustermann"),
        ("cs", "Cyril|Čapek|Hynek|Chalupa|chata|Ivan|Rys|Řeka|Szabo|Šimek|Zuzana|Žák"),
        ("sk", "Azda|Äbel|Hora|Chyba|Ozón|Ôsmy"),
        ("sl", "Cvetko|Čuk|Szabo|Šorli|Zupan|Žagar"),
        ("es", "Nuria|Ñandú|Oca"),
        ("sv", "Wade|Vine|Über|Yngve|Zorn|Åberg|Ängel|Öst|Øya"),
    ],
)
def test_alphabetical_order(tag, ordered):
    by_key = {locale(tag).sort_key(word): word for word in ordered.split("|")}
    assert "|".join(by_key[key] for key in sorted(by_key)) == ordered


def test_a_decomposed_letter_sorts_as_the_composed_one():
    assert locale("cs").sort_key("C\u030capek") == locale("cs").sort_key("Čapek")

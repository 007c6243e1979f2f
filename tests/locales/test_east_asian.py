"""Chinese, Japanese and Korean, which BibLaTeX does not have."""

import pytest

from support.biblatex import Listing

BIB = """
@book{zh, author = {王, 小雾 and 李, 潮 and 陈, 灯}, title = {纸月},
  edition = 2, location = {北京}, publisher = {雾社}, date = {2011-03}}
@incollection{ja, author = {山田, 霧子 and 佐藤, 潮}, title = {紙の月},
  booktitle = {霧の本}, editor = {鈴木, 灯}, year = 2011}
@article{ko, author = {김, 안개 and 이, 물결 and 박, 등불}, title = {종이 달},
  journal = {안개}, volume = 3, year = 2011}
@book{latin, author = {Ida Ash and Tom Elm}, title = {Tides: A guide}, year = 2011}
"""


@pytest.mark.parametrize(
    ("language", "key", "citation", "entry"),
    [
        ("zh_CN", "zh", "王小雾等 (2011)", "王小雾、李潮和陈灯 (2011年3月). 纸月. 第2版. 北京：雾社."),
        ("zh_TW", "latin", "Ash 和 Elm (2011)", "Ash, Ida 和 Tom Elm (2011). Tides: A guide."),
        ("ja", "ja", "山田・佐藤 (2011)", "山田霧子・佐藤潮 (2011).「紙の月」. 所収：霧の本. 編集：鈴木灯."),
        ("ko", "ko", "김안개 외 (2011)", "김안개, 이물결 및 박등불 (2011). “종이 달”. 안개 3."),
    ],
)
def test_names_and_punctuation(language, key, citation, entry):
    listing = Listing(BIB, "authoryear", language)
    assert (listing.cite(key, "t"), listing.text(key)) == (citation, entry)

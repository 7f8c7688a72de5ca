"""The catalogues of the farmer's paper, and what keeps them in step with the source."""

import ast
import datetime
import re

import pytest
from babel.messages.frontend import CommandLineInterface
from babel.messages.pofile import read_po

from irridesk import InputError, Phrase
from irridesk._runtime.registry import registry
from irridesk_reports.farmer import FarmerPaper, doubts, findings, stored
from irridesk_reports.translation.catalogues import BUILT_IN, PLACE, catalogue
from irridesk_reports.translation.translator import Translator

FINDINGS = [findings.OF_THE_CORE, *findings.OF_DESIGNERS.values()]
BUILD = Phrase("Build “{name}”.", name="A")


def ids_in(path):
    with path.open("rb") as file:
        return {m.id if isinstance(m.id, str) else m.id[0] for m in read_po(file) if m.id}


def say(text, language):
    return Translator(language, lambda _: None)(text).striptags().replace("\xa0", " ")


@pytest.fixture(scope="module")
def source(root):
    """Each file of the core and the designers, parsed."""
    paths = [*root.glob("core/**/*.py"), *root.glob("plugins/**/*.py")]
    kept = (path for path in paths if "irridesk_reports" not in path.parts)
    return {path: ast.parse(path.read_text("utf-8")) for path in kept}


@pytest.fixture
def add_catalogue(tmp_path, monkeypatch):
    monkeypatch.setenv("IRRIDESK_LANGUAGES", str(tmp_path))

    def add(name, entries, header=""):
        lines = [f'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=utf-8\\n"\n{header}']
        lines += [f'msgid "{english}"\nmsgstr "{own}"\n' for english, own in entries.items()]
        (tmp_path / f"{name}.po").write_text("\n".join(lines), "utf-8")

    return add


def test_the_template_has_just_the_phrases_of_the_source(root, tmp_path, monkeypatch):
    """The docs' own command makes it afresh."""
    page = (root / "docs/papers.md").read_text("utf-8")
    command = re.search(r"(?s)pybabel extract.*?core plugins", page)[0]
    words = command.replace("\\\n", "").replace('"', "").split()
    words[words.index("-o") + 1] = str(tmp_path / "fresh.pot")
    monkeypatch.chdir(root)
    CommandLineInterface().run([words[0], "-q", *words[1:]])
    assert ids_in(tmp_path / "fresh.pot") == ids_in(BUILT_IN / "farmer.pot")


@pytest.mark.parametrize("language", ["pt", "es", "fr", "ar"])
def test_every_message_is_translated_with_the_same_places(language):
    _, entries = catalogue(language)
    assert entries.keys() == ids_in(BUILT_IN / "farmer.pot") == ids_in(BUILT_IN / f"{language}.po")
    for english, entry in entries.items():
        assert set(PLACE.findall(entry.forms[-1])) == set(PLACE.findall(english))
        assert len(entry.forms) in (1, 6 if language == "ar" else 2)


def test_every_built_in_check_has_its_words_for_the_farmer(source):
    lacking = []
    for path, tree in source.items():
        plugin = next((p[9:] for p in path.parts[-5:] if p.startswith("irridesk_")), "")
        known = findings.OF_THE_CORE | findings.OF_DESIGNERS.get(plugin, {})
        for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
            if getattr(call.func, "id", "") in ("hold", "Check", "nets") and call.args:
                id = getattr(call.args[0], "value", None)
                lacking += [(path.name, id)] * (isinstance(id, str) and id not in known)
    assert lacking == []


def test_each_built_in_designers_title_is_a_kind_that_is_translated():
    for id, titles in stored.KINDS.items():
        assert registry().designer(id).title in titles


def test_the_source_still_writes_each_sentence_that_is_recognised(source):
    nodes = (node for tree in source.values() for node in ast.walk(tree))
    texts = (node.value for node in nodes if isinstance(node, ast.Constant))
    written = "\n".join(text for text in texts if isinstance(text, str))
    openings = [text for table in FINDINGS for each in table.values() for text in each.stored]
    titles = [title for own in stored.KINDS.values() for title in own]
    templates = [*stored.SENTENCES, *stored.WORDS, *openings, *titles]
    clauses = {c.strip() for text in templates for c in re.split(r"\{\w+\}|[,.:;]", text)}
    built_from_parts = {
        "It needs at least",
        "so its bad year is unsure",
        "so no bad year can be told",
        "the crop would lack over half of its water in",
    }
    assert {clause for clause in clauses if clause not in written} == built_from_parts


@pytest.mark.parametrize(
    ("english", "language", "local"),
    [
        ("1,234.5 m³/h", "pt_BR", "1.234,5 m³/h"),
        ("1,234.5 m³/h", "es_MX", "1,234.5 m³/h"),
        ("12.5%", "fr", "12,5 %"),
        ("-1,200 EUR", "es", "-1.200 EUR"),
        ("1,250 EGP/ha", "ar_EG", "١٬٢٥٠ ج.م/هكتار"),  # noqa: RUF001
        ("1.5 years", "fr", "1,5 an"),
        ("1.5 years", "es", "1,5 años"),
        ("1 day", "pt", "1 dia"),
        ("2 days", "ar", "يومين"),
        ("5 days", "ar", "5 أيام"),
        ("12 days", "ar", "12 يومًا"),
        ("2.5 days", "ar", "2.5 يوم"),
        ("27 September", "pt-BR", "27 de setembro"),
        ("August", "fr", "août"),
        ("1 years", "en", "1 year"),
    ],
)
def test_amounts_are_written_as_the_locale_writes_them(english, language, local):
    assert " ".join(say(english, language).split()) == local


def test_the_date_is_the_locales_and_plain_english_follows_the_units():
    def date(language, **more):
        return Translator(language, lambda _: None, **more).amounts.date(datetime.date(2027, 3, 9))

    assert [date("en"), date("en", is_us=True)] == ["9 March 2027", "March 9, 2027"]
    assert date("es") == "9 de marzo de 2027"


def test_a_kind_with_no_design_keeps_the_figures_of_its_closest_check():
    kinds, (reason,) = doubts.declined(
        "Drip with a pond and centre pivot: No design passes its checks, not even the closest: "
        "over the whole field, DU is 61.5%, and should be at least 75%."
    )
    assert say(kinds, "pt") == "Gotejamento com reservatório e Pivô central"
    assert say(reason, "pt").endswith("recebe 61,5% da média, e deveria receber 75%.")


@pytest.mark.parametrize("language", ["sw", "", "../pt", "no such thing"])
def test_an_unknown_language_is_refused_with_those_that_there_are(language):
    with pytest.raises(InputError, match="Choose one of en, ar, es, fr, pt"):
        catalogue(language)


def test_a_file_adds_a_language_and_what_it_lacks_stays_in_english(add_catalogue):
    add_catalogue("sw", {"Build “{name}”.": "Jenga “{name}”."})
    assert "sw" in FarmerPaper().languages
    t = Translator("sw_KE", lambda _: None)
    assert (t(BUILD), t.is_unreviewed) == ("Jenga “<bdi>A</bdi>”.", True)
    assert t(Phrase("Notes")) == '<span lang="en" dir="ltr">Notes</span>'


def test_a_regions_file_overrules_its_languages_entry_by_entry(add_catalogue):
    add_catalogue("pt_PT", {"Flow": "Caudal"})
    assert [say("Flow", "pt_PT"), say("Flow", "pt_BR")] == ["Caudal", "Vazão"]
    assert say("Pump", "pt_PT") == "Bomba"


def test_the_label_goes_only_when_every_entry_is_reviewed(add_catalogue):
    for language in ("sw", "pt"):
        add_catalogue(language, {"Flow": "X"}, '"X-Reviewed-By: Reviewer A\\n"\n')
    assert not Translator("sw", lambda _: None).is_unreviewed
    assert Translator("pt", lambda _: None).is_unreviewed


@pytest.mark.parametrize("broken", ["Jenga.", "{name} {x}", "{name.__class__}", "{0}", "{", ""])
def test_an_entry_with_the_wrong_places_gives_way_to_english(add_catalogue, broken):
    add_catalogue("sw", {"Build “{name}”.": broken})
    assert say(BUILD, "sw") == "Build “A”."


def test_a_translation_is_text_and_never_markup(add_catalogue):
    add_catalogue("sw", {"Build “{name}”.": "<b>{name}</b> {name!r}"})
    assert Translator("sw", lambda _: None)(BUILD) == "&lt;b&gt;<bdi>A</bdi>&lt;/b&gt; {name!r}"


def test_a_damaged_catalogue_is_named(add_catalogue):
    add_catalogue("sw", {}, '"Plural-Forms: nplurals=2; plural=open(n);\\n"\n')
    with pytest.raises(InputError, match=r"sw\.po cannot be read"):
        catalogue("sw")

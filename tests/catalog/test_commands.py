from datetime import date
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from comparator.catalog.models import Change, PriceListVersion, Rate
from tests.catalog import made_up


def run(*arguments):
    output = StringIO()
    call_command(*map(str, arguments), stdout=output)
    return output.getvalue().strip()


@pytest.mark.parametrize("name", ["list.zip", "folder"])
def test_export_then_import_gives_an_equal_draft(version, tmp_path, name):
    run("export_list", "brzoza", tmp_path / name)
    assert run("import_list", tmp_path / name) == "brzoza/spring-v2"
    assert made_up.read_price_list(PriceListVersion.objects.get(status="draft")) == made_up.price_list(
        version="spring-v2"
    )


@pytest.mark.parametrize("name", ["rates.csv", "rates.XLSX"])
def test_export_then_import_of_rates_changes_nothing(draft, tmp_path, name):
    run("export_rates", "brzoza/summer", tmp_path / name, "--table=abroad")
    assert run("import_rates", "brzoza/summer", tmp_path / name) == "Rates imported: 2."
    assert made_up.read_price_list(draft) == made_up.price_list(version="summer")


def test_a_script_takes_a_deck_to_publication(version, tmp_path):
    (tmp_path / "deck.csv").write_text("prefix,rate\n33,0.25\n")
    name = run("copy_list", "brzoza")
    run("import_rates", name, tmp_path / "deck.csv", "--table=deck", "--billing=30/1")
    assert run("check_list", name).endswith("No errors.")
    with pytest.raises(CommandError, match="--accept-warnings"):
        run("publish_list", name, "--from=2099-01-01")
    assert PriceListVersion.objects.get(status="draft").valid_from is None
    run("publish_list", name, "--from=2099-01-01", "--accept-warnings")
    added = Rate.objects.get(table="deck")
    assert (added.billing, added.version.status, added.version.valid_from) == (
        "30/1",
        "published",
        date(2099, 1, 1),
    )
    assert set(Change.objects.values_list("author", flat=True)) == {"command line"}


@pytest.mark.parametrize("command", [["check_list"], ["publish_list", "--accept-warnings"]])
def test_an_error_fails_the_command(draft, command):
    draft.term_set.filter(months=24).update(months=36)
    with pytest.raises(CommandError, match="24 months at most"):
        run(*command, "brzoza/summer")
    assert PriceListVersion.objects.get().is_draft


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["copy_list", "brzoza/winter"], "There are: brzoza/s"),
        (["import_list", "missing.zip"], "No such file"),
        (["import_list", "."], "pricelist.yaml is missing"),
        (["import_rates", "brzoza/summer", "bad.csv"], "Row 2, column “rate”"),
        (["import_rates", "brzoza/summer", "deck.csv", "--billing=often"], "billing"),
        (["import_rates", "brzoza", "deck.csv"], "cannot be changed"),
        (["publish_list", "brzoza"], "cannot be changed"),
        (["export_rates", "brzoza", "rates.pdf"], ".csv or .xlsx"),
    ],
)
def test_bad_input_names_its_cause(version, draft, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "deck.csv").write_text("prefix,rate\n33,0.25\n")
    (tmp_path / "bad.csv").write_text("prefix,rate\n33,cheap\n")
    with pytest.raises(CommandError, match=cause):
        run(*arguments)

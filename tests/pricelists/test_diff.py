import pytest

from comparator.engine.model import PriceList
from comparator.pricelists.diff import SECTIONS, diff
from comparator.pricelists.files import from_files
from tests.pricelists.example import example_files


def changes(old_text, new_text):
    found = diff(from_files(example_files()), from_files(example_files(old_text, new_text)))
    return [(each.section, each.name, each.kind, each.field, each.old, each.new) for each in found]


@pytest.mark.parametrize(
    ("old", "new", "change"),
    [
        ("half_up", "up", ("list", "Cennik przykładowy", "changed", "rounding", "half_up", "up")),
        ("0.30,min", "0.35,min", ("rates", "Rozmowy w Polsce", "changed", "price", "0.30", "0.35")),
        ("0.30,min", "unknown,min", ("rates", "Rozmowy w Polsce", "changed", "price", "0.30", "")),
        ("801xxxxxx", "804xxxxxx", ("rates", "Infolinie", "changed", "to", "801xxxxxx", "804xxxxxx")),
        ("FR, HR", "HR, IT", ("zones", "Unia Europejska", "changed", "places", "FR", "IT")),
        ("fee: 15.00", "fee: 9", ("addons", "Internet 10 GB", "changed", "fee", "15.00", "9.00")),
        (
            "fee: 40.00",
            "fee: 45.00",
            ("plans", "Abonament 20 GB", "changed", "terms › 24 › monthly_fee", "40.00", "45.00"),
        ),
        (
            "EU data limit",
            "EU limit",
            ("translations", "Limit danych w UE", "changed", "text_en", "EU data limit", "EU limit"),
        ),
        (
            "Infolinie,call",
            "Alarmowy,call,,112,,0,call,,,,x\nInfolinie,call",
            ("rates", "Alarmowy", "added", "", "", "0.00 / call"),
        ),
        (
            "Rozmowy do UE,call,,eu,fixed mobile,1.00,min,90/60,,,tabela 4\n",
            "",
            ("rates", "Rozmowy do UE", "removed", "", "1.00 / min", ""),
        ),
    ],
)
def test_one_edit_is_one_change(old, new, change):
    assert changes(old, new) == [change]


@pytest.mark.parametrize(
    ("old", "new"),
    [("version: 2026-01-01", "version: next"), ("0.30,min", "0.3,min"), ("[CZ, DE", "[DE, CZ")],
)
def test_another_spelling_is_no_change(old, new):
    assert changes(old, new) == []


def test_order_is_no_change():
    example = from_files(example_files())

    assert diff(example, example.model_copy(update={"rates": example.rates[::-1]})) == []


def test_every_part_of_a_list_is_compared_item_by_item():
    assert set(SECTIONS) == {name for name, value in from_files(example_files()) if isinstance(value, tuple)}
    assert set(SECTIONS) < set(PriceList.model_fields)

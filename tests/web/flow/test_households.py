"""A family plan against separate plans. Phone 1 uses 40 GB a month, and phones 2 and 3 use 2 GB."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.web.flow.market import publish_offers
from tests.web.flow.visitor import Visitor, assert_tables_add_up, words

TALK = {"activation_fee": 0, "calls": "unlimited", "sms": "unlimited", "mms": "unlimited"}
SMALL = {"id": "maly", "operator_name": "Czapla", "name": "Mały", "fee": 20, "data": "5 GB"} | TALK
LARGE = {"id": "duzy", "operator_name": "Bocian", "name": "Duży", "fee": 50, "data": "60 GB"} | TALK


def family(further_fee):
    further_lines = {"fee": further_fee, "most": 5, "shared_data": True}
    return LARGE | {"id": "rodzina", "name": "Rodzina", "fee": 70, "further_lines": further_lines}


def phone(gigabytes, line=""):
    rows = [f"2026-03-{day} 10:00:00,data,{gigabytes * 2**19},{line}" for day in ("01", "31")]
    return "\n".join(["start,service,kilobytes,line", *rows]).encode()


def three_phones(*offers):
    publish_offers(*offers)
    others = {f"phone-{line}": SimpleUploadedFile("usage.csv", phone(2)) for line in (2, 3)}
    return Visitor().upload(phone(40), **others)


def amounts(page, table):
    return [row[-1] for row in page.rows(table)]


def test_separate_plans_of_different_operators_beat_the_rankings_winner(db):
    page = three_phones(SMALL, LARGE, family(30))
    assert "each phone, you would pay 90.00 zł a month in all" in words(page.root.find(".//h1"))
    assert "With Rodzina from Bocian, your bill would be 130.00 zł" in page.text("one-plan")
    assert "Separate plans are cheaper, by 40.00 zł a month." in page.text("answer")
    assert "save 240.00 zł over 24 months" in page.submit("what-if-form", pays_now="100").text("saving")
    assert [row[0][:25] for row in page.rows("separate-plans")][:2] == [
        "Phone 1: Duży from Bocian",
        "Phone 2: Mały from Czapla",
    ]
    assert amounts(page, "separate-plans") == ["50.00 zł", "20.00 zł", "20.00 zł"]
    assert amounts(page, "family-plan") == ["70.00 zł", "30.00 zł", "30.00 zł"]
    assert_tables_add_up(page)


def test_a_family_plan_with_cheap_further_lines_wins(db):
    page = three_phones(SMALL, LARGE, family(5))
    assert "The family plan is cheaper, by 10.00 zł a month." in page.text("household")
    assert "With Rodzina from Bocian, your bill would be 80.00 zł" in page.text("answer")


def test_with_no_family_plan_in_the_catalogue_the_visitor_adds_one(db):
    page = three_phones(SMALL, LARGE)
    assert "No family plan that we know" in page.text("answer")
    fields = {"fee": "60", "activation_fee": "0", "data": "50", "further_lines__fee": "10"}
    page = page.follow("Add a family plan").submit(
        "own-offer", name="Moja", further_lines__most="4", **fields
    )
    assert "The family plan is cheaper, by 10.00 zł a month." in page.text("household")


@pytest.mark.parametrize("people", [1, 3])
def test_a_profile_asks_how_many_people(db, people):
    publish_offers(SMALL, LARGE)
    others = "2; 2" if people > 1 else ""
    page = Visitor().get("/profile/").submit("people", people=people, gigabytes="40", others_gigabytes=others)
    if people == 1:
        assert page.find("separate-plans") is None
    else:
        assert amounts(page, "separate-plans") == ["50.00 zł", "20.00 zł", "20.00 zł"]


def test_a_share_link_numbers_the_phones(db):
    publish_offers(SMALL, LARGE, family(30))
    own = Visitor().upload(phone(40, "501555010") + b"\n" + phone(2, "601555020").partition(b"\n")[2])
    shared = Visitor().get(own.submit("share").find("share-link").get("value"))
    assert "Phone 501 555 010" in own.text("answer")
    assert "Phone 2: Mały" in shared.text("answer")
    assert "555" not in shared.text()


def test_a_phone_with_no_fee_of_its_own_does_not_look_free(db):
    rows = three_phones(SMALL, LARGE, family(0) | {"activation_fee": "24"}).rows("family-plan")
    assert [row[1] for row in rows] == ["70.00 zł", "0.00 zł", "0.00 zł", "3.00 zł"]
    assert ["No monthly fee of its own" in row[0] for row in rows] == [False, True, True, False]

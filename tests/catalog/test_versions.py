"""Making, copying, publishing and withdrawing versions in the admin."""

from datetime import date, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from comparator.catalog import queries
from comparator.catalog.admin.workspace import page_url
from comparator.catalog.models import Change, Operator, PriceListVersion, Rate
from tests.catalog import made_up
from tests.catalog.browsing import Form, address, delete_url, edit, field_errors, words

NEW = "/admin/catalog/pricelistversion/add/"


def in_force(days_ahead=0):
    return queries.versions_in_force(timezone.localdate() + timedelta(days=days_ahead))


def publish(client, draft):
    return Form(client, page_url("review", draft)).send(checked="on")


def test_one_form_makes_an_operator_and_its_first_draft(editor):
    page = Form(editor, NEW).send(operator_name="Żółta Łąka", title="Cennik", dated="2026-02-01")
    draft = PriceListVersion.objects.get()
    assert (draft.operator.slug, draft.dated, draft.is_draft) == ("zolta-laka", date(2026, 2, 1), True)
    assert address(page) == page_url("overview", draft)


def test_a_known_operator_needs_no_name(editor, version):
    Form(editor, NEW).send(known_operator=version.operator_id, title="Cennik", label="new")
    assert str(PriceListVersion.objects.get(status="draft")) == "Brzoza new"


@pytest.mark.parametrize(
    ("typed", "field", "error"),
    [
        ({"operator_name": "BRZOZA"}, "known_operator", "exists"),
        ({"operator_name": ""}, "operator_name", "required"),
        ({"operator_name": "???"}, "operator_name", "letter or a digit"),
        ({"label": "Two Words"}, "label", "small letters"),
        ({"vat_percent": 230}, "vat_percent", "too large"),
        ({"valid_from": "2026-02-02", "valid_until": "2026-02-01"}, "valid_until", "before the first"),
    ],
)
def test_faulty_details_are_refused(editor, version, typed, field, error):
    errors = field_errors(Form(editor, NEW).send({"operator_name": "Wierzba", "title": "Cennik"} | typed))
    assert list(errors) == [field]
    assert error in errors[field]
    assert Operator.objects.count() == 1


def test_two_versions_cannot_share_a_name(editor, version, draft):
    assert (
        "already has" in field_errors(Form(editor, page_url("change", draft)).send(label="spring"))["label"]
    )


def test_discarding_the_only_draft_frees_the_operators_name(editor, draft):
    Form(editor, delete_url(draft)).send()
    assert not Operator.objects.exists()


def test_a_new_draft_copies_everything(editor, version):
    for _copy in range(2):
        editor.post(page_url("copy", version))
    today = timezone.localdate().isoformat()
    copies = [
        made_up.read_price_list(each)
        for each in PriceListVersion.objects.filter(status="draft").order_by("pk")
    ]
    assert copies == [made_up.price_list(version=label) for label in (today, f"{today}-v2")]


def test_next_months_prices_take_over_on_their_day(editor, publisher, version, draft):
    Form(editor, page_url("change", draft)).send(valid_from=timezone.localdate() + timedelta(days=30))
    assert "Scheduled" in words(publish(publisher, draft))
    assert (in_force(29), in_force(30)) == ([version], [draft])
    assert "Takes over on" in words(editor.get("/admin/"))
    assert Change.objects.values_list("author", "action").first() == ("publisher", "published")


def test_the_list_of_lists_shows_each_state(publisher, version, draft):
    publish(publisher, draft)
    page = words(publisher.get(reverse("admin:catalog_pricelistversion_changelist")))
    assert "Brzoza summer In force" in page
    assert "Brzoza spring Superseded" in page


def test_warnings_must_be_confirmed(publisher, version, draft):
    page = Form(publisher, page_url("review", draft)).send()
    assert "The document's date is the same as in Brzoza spring" in words(page)
    assert "Nothing was published" in words(page)
    assert in_force() == [version]


def test_errors_stop_publication(publisher, version):
    draft = made_up.drafted(rates=[*made_up.RATES, made_up.RATES[-1] | {"price": "2"}])
    form = Form(publisher, page_url("review", draft))
    assert ">Publish<" not in form.page.text
    assert "priced twice" in words(form.send(checked="on", revision=draft.revision, replacing=version.pk))
    assert in_force() == [version]


def test_only_what_the_publisher_saw_is_published(editor, publisher, version, draft):
    form = Form(publisher, page_url("review", draft))
    edit(editor, Rate.objects.last()).send(price="1.60")
    assert "Someone changed this draft" in words(form.send(checked="on"))
    assert in_force() == [version]


def test_nor_over_a_version_that_they_did_not_see(publisher, version, draft):
    form, other = Form(publisher, page_url("review", draft)), made_up.drafted(version="autumn")
    publish(publisher, other)
    assert "Another version of this list was published" in words(form.send(checked="on"))
    assert in_force() == [other]


def test_a_draft_that_would_never_be_in_force_is_stopped(editor, draft):
    made_up.published(date(2026, 3, 1))
    Form(editor, page_url("change", draft)).send(valid_from="2026-02-01")
    assert "It would never be in force" in words(editor.get(page_url("review", draft)))


def test_withdrawing_says_what_takes_over_and_logs_the_reason(publisher, version, draft):
    publish(publisher, draft)
    form = Form(publisher, page_url("withdraw", draft))
    assert "Without it, Brzoza spring is in force today" in words(form.page)
    form.send(reason="A wrong fee")
    assert in_force() == [version]
    assert Change.objects.values_list("action", "subject").first() == ("withdrawn", "A wrong fee")
    assert "Only a published price list" in words(form.send(reason="Again"))

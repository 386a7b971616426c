"""The dashboard and the inbox."""

from datetime import date

import pytest
from django.urls import reverse

from comparator.catalog.admin.workspace import page_url
from comparator.catalog.dashboard import dashboard
from comparator.catalog.models import Change, ErrorReport, Rate
from comparator.catalog.operations import report_error
from comparator.engine.messages import RefusalError
from tests.catalog import made_up
from tests.catalog.browsing import Form, edit, words


def test_lists_stand_by_age_and_an_undated_one_counts_as_the_oldest(db):
    for operator, dated in (("fresh", "2026-03-01"), ("undated", None), ("old", "2024-01-01")):
        made_up.published(operator=operator, dated=dated)
    shown = [(version.operator.slug, stale) for version, stale in dashboard(date(2026, 6, 1)).in_force]
    assert shown == [("undated", True), ("old", True), ("fresh", False)]


def test_an_operator_left_without_a_list_is_pointed_out(publisher, version):
    Form(publisher, page_url("withdraw", version)).send(reason="Wrong")
    assert "Brzoza spring This operator has no list in force" in words(publisher.get("/admin/"))


def test_a_draft_is_ready_until_it_changes_again(editor, draft):
    assert "Being edited" in words(editor.get("/admin/"))
    ready = Form(editor, page_url("review", draft)).send(url=page_url("ready", draft))
    assert "Ready for a publisher" in words(ready)
    edit(editor, Rate.objects.first()).send(price="0.13")
    assert "Ready for a publisher" not in words(editor.get("/admin/"))


def test_a_report_waits_until_it_is_dealt_with_and_then_loses_its_address(editor, version):
    report = report_error(version, "home", "The fee is 25 zł.", "visitor@example.com")
    assert "reports to deal with: 1 The fee is 25 zł." in words(editor.get("/admin/"))
    form = edit(editor, report)
    assert "visitor@example.com" in words(form.page)
    form.send(resolved="on", outcome="Corrected.", message="Forged")
    assert ErrorReport.objects.values_list("message", "contact").get() == ("The fee is 25 zł.", "")
    assert "The inbox is empty" in words(editor.get("/admin/"))
    assert "visitor@" not in str(Change.objects.get().rows)


def test_markup_in_a_report_or_an_operators_name_stays_text(editor, db):
    version = made_up.published(operator_name="<img src=x>", title="<img src=x>")
    report = report_error(version, "<img src=x>", "<img src=x>")
    draft = made_up.drafted(operator_name="<img src=x>", title="<img src=x>!")
    for url in (
        "/admin/",
        reverse("admin:catalog_errorreport_changelist"),
        reverse("admin:catalog_errorreport_change", args=[report.pk]),
        reverse("admin:catalog_pricelistversion_changelist"),
        *(page_url(page, draft) for page in ("overview", "review", "files", "change", "delete")),
    ):
        html = editor.get(url).text
        assert "&lt;img src=x&gt;" in html
        assert "<img src=x>" not in html


@pytest.mark.parametrize("message", [" ", "x" * 2001], ids=["empty", "long"])
def test_a_report_has_a_message_of_bounded_length(version, message):
    with pytest.raises(RefusalError, match="Say what is wrong"):
        report_error(version, "", message)

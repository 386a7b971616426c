from comparator.comparisons.jobs import computing
from comparator.comparisons.models import Run, Stage, Status

HTMX = {"HX-Request": "true"}


def poll(page):
    address = page.root.find(".//progress").get("hx-get")
    return page.visitor.get(address, HTMX | {"HX-Current-URL": f"http://testserver{page.path}"})


def test_without_javascript_the_page_reloads_itself_into_the_result(visitor, hold_jobs):
    run_jobs = hold_jobs()
    page = visitor.upload()
    assert page.root.find(".//noscript/meta").get("http-equiv") == "refresh"
    run_jobs()
    assert "Telefon 50" in visitor.get(page.path).plans()


def test_the_bar_shows_the_jobs_own_progress_and_names_each_stage_once(visitor, hold_jobs):
    hold_jobs()
    page = visitor.upload()
    Run.objects.update(status=Status.RUNNING, stage=Stage.PRICING, percent=42)
    polled = poll(page)
    assert polled.root.find("progress").get("value") == "42"
    assert "Pricing it under every plan" in polled.markup
    assert "Pricing it under every plan" not in poll(polled).markup


def test_polling_ends_with_a_reload(visitor, hold_jobs):
    run_jobs = hold_jobs()
    page = visitor.upload()
    run_jobs()
    assert poll(page).response["HX-Refresh"] == "true"


def test_deleting_while_waiting_ends_the_polling(visitor, hold_jobs):
    hold_jobs()
    page = visitor.upload()
    page.submit("delete")
    assert poll(page).response["HX-Refresh"] == "true"
    assert visitor.get(page.path).status == 404


def test_a_failure_of_ours_can_be_tried_again(visitor, monkeypatch):
    with monkeypatch.context() as broken:
        broken.setattr(computing, "Pricing", None)
        page = visitor.upload()
    assert "Something went wrong on our side." in page.text("problem")
    assert "Telefon 50" in page.submit("retry").plans()

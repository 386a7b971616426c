from django.core.files.uploadedfile import SimpleUploadedFile

from comparator.web.views import start


def test_a_wrong_address_leads_home(visitor):
    page = visitor.get("/no-such-page/")
    assert (page.status, page.follow("Start a new comparison").path) == (404, "/")


def test_too_many_files_are_refused_with_the_way_round(visitor, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FILES = 2
    page = visitor.get("/").submit("upload", files=[SimpleUploadedFile("a.csv", b"a") for _file in range(3)])
    assert page.status == 400
    assert "one ZIP archive" in page.text()


def test_a_crash_shows_a_plain_page(visitor, monkeypatch):
    monkeypatch.setattr(start, "lists_in_force", None)
    visitor.client.raise_request_exception = False
    page = visitor.get("/")
    assert page.status == 500
    assert "Something went wrong on our side" in page.text()
    assert "TypeError" not in page.markup

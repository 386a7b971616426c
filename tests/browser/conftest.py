import pytest
from django.utils import translation

from tests.browser.steps import DESKTOP, PHONE


@pytest.fixture
def open_as(new_page):
    """Opens a page in a language, which `gettext` then speaks too. A console error fails the test."""
    pages = []

    def open_page(language, viewport, **options):
        translation.activate(language)
        pages.append(new_page(locale=language, viewport=viewport, **options))
        return pages[-1]

    yield open_page
    translation.deactivate()
    assert not [problem for page in pages for problem in page.problems]


@pytest.fixture(
    params=[("pl", PHONE), ("pl", DESKTOP), ("en", PHONE), ("en", DESKTOP)],
    ids=lambda param: f"{param[0]}-{param[1]['width']}",
)
def page(open_as, request):
    return open_as(*request.param)

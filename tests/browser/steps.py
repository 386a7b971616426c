"""What the browser tests do and check again and again."""

from decimal import Decimal
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from django.utils.translation import get_language, gettext
from playwright.sync_api import expect

from tests.support import household

PHONE = {"width": 360, "height": 740}
DESKTOP = {"width": 1280, "height": 800}
TABLETS = [{"width": width, "height": 800} for width in (780, 1090)]  # just past where the layout widens
SPILLING_CARDS = """[...document.querySelectorAll(".card")]
    .filter(card => card.scrollWidth > card.clientWidth).map(card => card.id || card.className)"""

AXE = Axe()
AXE.axe_script += Path(__file__).with_name("contrast.js").read_text()


def zloty(amount):
    """For amounts under a thousand."""
    return f"{Decimal(amount):.2f} zł".replace(".", "," if get_language() == "pl" else ".")


def press(page, words, role="button"):
    page.get_by_role(role, name=gettext(words), exact=True).first.click()


def follow(page, words):
    press(page, words, "link")


def send_file(page, contents=household.CSV, name="calls.csv"):
    page.goto("/")
    page.set_input_files("#files", {"name": name, "mimeType": "application/octet-stream", "buffer": contents})
    press(page, "Compare plans")


def upload(page, *file):
    send_file(page, *file)
    expect(page.locator("#answer, #problem")).to_be_visible()


def compare_landlines(page):
    """The household's calls among landline plans, where its own is in sight."""
    upload(page)
    page.check("[name=kind][value=fixed]")
    with page.expect_navigation(url="**/2/"):
        press(page, "Compare again")
    expect(page.locator("#answer")).to_be_visible()


def assert_fits(page):
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), f"{page.url} scrolls sideways"
    assert not page.evaluate(SPILLING_CARDS), f"{page.url} at {page.viewport_size}"


def assert_accessible(page):
    """With every fold open, and at several widths for the layout."""
    page.wait_for_load_state()
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    page.mouse.move(0, 0)
    rules = {"target-size": {"enabled": True}}
    found = AXE.run(page, options={"resultTypes": ["violations"], "rules": rules})
    assert not found.violations_count, f"{page.url}\n{found.generate_report()}"
    own = page.viewport_size
    for viewport in (PHONE, *TABLETS, DESKTOP, own):
        page.set_viewport_size(viewport)
        assert_fits(page)

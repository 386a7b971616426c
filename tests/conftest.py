import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = [
    "tests.support.browser_fixtures",
    "tests.support.database_fixtures",
    "tests.support.site_fixtures",
]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # before `-m` selects by marks
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker("browser")
        if {"browser", "set_up_site"} & set(item.fixturenames):
            item.add_marker("processes")

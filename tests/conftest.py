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


def pytest_configure(config):
    config.addinivalue_line(
        "markers", "database: uses a database or a broker, so CI repeats it on PostgreSQL"
    )


@pytest.hookimpl(tryfirst=True)  # before `-m` selects by marks
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker("browser")
        if {"browser", "set_up_site"} & set(item.fixturenames):
            item.add_marker("processes")
        if item.get_closest_marker("django_db") or {"_django_db_helper", "set_up_site"} & set(
            item.fixturenames
        ):
            item.add_marker("database")

import pytest
from django.contrib.auth.models import Group, User
from django.test import Client

from comparator.catalog import roles
from comparator.catalog.models import Operator, PriceListVersion
from tests.catalog import made_up
from tests.support.copied_rows import CopiedRows


@pytest.fixture
def stored_list(db, made_before):
    """Stores a made-up list. The first in a test is a copy, if an earlier test began with the same."""

    def store(make):
        if Operator.objects.exists():
            return make()
        if make in made_before:
            made_before[make].put_back()
            return PriceListVersion.objects.select_related("operator").get()
        version = make()
        made_before[make] = CopiedRows("catalog")
        return version

    return store


@pytest.fixture
def version(stored_list):
    return stored_list(made_up.published)


@pytest.fixture
def draft(stored_list):
    stored = stored_list(made_up.drafted)
    stored.save()  # a revision of its own, so that no earlier test's reading of it is cached
    return stored


@pytest.fixture
def log_in(db):
    def client_of(name, *groups, **flags):
        roles.create_groups()
        user = User.objects.create_user(name, is_staff=True, **flags)
        user.groups.set(Group.objects.filter(name__in=groups))
        client = Client()
        client.force_login(user)
        return client

    return client_of


@pytest.fixture
def editor(log_in):
    return log_in("editor", roles.EDITORS)


@pytest.fixture
def publisher(log_in):
    return log_in("publisher", roles.PUBLISHERS)


@pytest.fixture
def superuser(log_in):
    return log_in("root", is_superuser=True)

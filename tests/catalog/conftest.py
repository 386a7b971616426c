import pytest
from django.contrib.auth.models import Group, User
from django.test import Client

from comparator.catalog import roles
from tests.catalog import made_up


@pytest.fixture
def version(db):
    return made_up.published()


@pytest.fixture
def draft(db):
    return made_up.drafted()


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

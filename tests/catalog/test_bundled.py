"""What `setup` does with the lists that come with the program."""

from datetime import date

import pytest
from django.contrib.auth.models import Group

from comparator.catalog import queries
from comparator.catalog.admin.workspace import page_url
from comparator.catalog.models import PriceListVersion
from comparator.catalog.operations import load_bundled
from comparator.pricelists.files import write_folder
from tests.catalog import made_up
from tests.catalog.browsing import Form, delete_url

LATER = date(2099, 1, 1)


@pytest.fixture
def set_up(db, tmp_path):
    def load(**changes):
        write_folder(made_up.price_list(**changes), tmp_path)
        return load_bundled([tmp_path])

    return load


def test_a_list_is_published_once(set_up):
    (version,) = set_up()
    assert set_up() == []
    assert queries.versions_in_force(LATER) == [version]
    assert sorted(Group.objects.values_list("name", flat=True)) == ["Editors", "Publishers"]


def test_a_corrected_list_supersedes_the_bundled_one_which_stays_whole(set_up):
    (old,), (corrected,) = set_up(), set_up(minimum_charge="0.02")
    assert queries.versions_in_force(LATER) == [corrected]
    assert made_up.read_price_list(old) == made_up.price_list()


def test_a_withdrawn_list_stays_withdrawn(set_up, publisher):
    Form(publisher, page_url("withdraw", set_up()[0])).send(reason="Too old")
    assert set_up() == []
    assert set_up(minimum_charge="0.02")[0].is_draft
    assert queries.versions_in_force(LATER) == []


def test_an_editors_version_stays_in_force_and_a_new_bundled_one_waits(set_up, publisher, draft):
    Form(publisher, page_url("review", draft)).send()
    (waiting,) = set_up()
    assert queries.versions_in_force(LATER) == [draft]
    Form(publisher, delete_url(waiting)).send()
    assert set_up() == []


def test_an_editors_draft_of_the_same_name_is_left_alone(set_up):
    draft = made_up.drafted(version="spring", title="Mine")
    assert set_up()[0].label == "spring-v2"
    assert PriceListVersion.objects.get(pk=draft.pk).title == "Mine"

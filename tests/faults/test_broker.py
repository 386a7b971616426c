"""These use Redis on either database."""

from contextlib import closing
from urllib.error import HTTPError

import pytest

from tests.support.api_client import fetch
from tests.support.services import Redis


@pytest.fixture
def redis():
    with closing(Redis()) as server:
        yield server


@pytest.fixture
def rig(redis, new_rig):
    return new_rig(CELERY_BROKER_URL=redis.url)


def test_an_upload_is_accepted_while_the_broker_is_down_and_done_when_it_is_back(rig, redis):
    rig.site.serve()
    before = rig.upload()
    before.result()
    redis.close()
    during = rig.upload()
    assert during.call()["status"] == "queued"
    with pytest.raises(HTTPError, match="503"):
        fetch(rig.site, "/health/")
    redis.start()
    rig.assert_one_result_each(before, during)
    assert fetch(rig.site, "/health/")["healthy"]


def test_jobs_survive_a_broker_that_restarts_empty(rig, redis):
    rig.site.serve("--no-worker")
    waiting = [rig.upload() for _ in range(3)]
    redis.close()
    redis.start()
    rig.site.spawn("worker", "--queue=small")
    rig.assert_one_result_each(*waiting)

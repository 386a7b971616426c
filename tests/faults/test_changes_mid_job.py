from urllib.error import HTTPError

import pytest

from tests.support import household
from tests.support.waiting import wait_for

PUBLISH = """
from datetime import date
from comparator.catalog.operations import publish_trusted
from tests.support.household import dearer_list
publish_trusted(dearer_list(), date(2026, 1, 1))
"""
DIE_AMONG_THE_RATES = """
import os, signal
from django.db import connection

def die_after_rates(execute, sql, *rest):
    result = execute(sql, *rest)
    if sql.startswith('INSERT INTO "catalog_rate"'):
        os.kill(os.getpid(), signal.SIGKILL)
    return result

connection.execute_wrappers.append(die_after_rates)
"""


def test_a_list_published_in_the_middle_of_a_job_is_not_mixed_in(rig):
    early = rig.held_upload()
    rig.site.python(PUBLISH)
    rig.end("hold")
    early.result()
    result = early.call(path="/result?details=true")
    assert result["offers"][0]["total_cost"] == household.TOTAL
    assert [record["charge"] for record in result["offers"][0]["records"]] == household.CHARGES
    assert "dearer" not in {each["version"] for each in result["lists"]}
    recorded = "SELECT pricelistversion_id FROM comparisons_run_versions"
    assert ("dearer",) not in rig.site.sql(
        f"SELECT label FROM catalog_pricelistversion WHERE id IN ({recorded})"
    )
    assert rig.upload().result()["offers"][0]["total_cost"] == household.DEARER_TOTAL


def test_a_comparison_deleted_in_the_middle_of_its_job_stays_deleted(rig):
    submission = rig.held_upload()
    submission.call("DELETE")
    rig.end("hold")
    wait_for(lambda: "no longer this worker's" in rig.site.log, "the job to give up")
    with pytest.raises(HTTPError, match="404"):
        submission.call()
    rig.assert_one_result_each()
    assert (rig.count("comparison"), rig.count("ledgerchunk"), rig.count("uploadpart")) == (0, 0, 0)


def test_an_import_that_is_killed_half_way_leaves_nothing(new_site):
    site = new_site()

    def counts():
        return [
            site.sql(f"SELECT count(*) FROM catalog_{name}") for name in ("pricelistversion", "plan", "rate")
        ]

    before = counts()
    assert site.manage("shell", "--command", DIE_AMONG_THE_RATES + PUBLISH, check=False).returncode == -9
    assert counts() == before
    site.python(PUBLISH)
    assert all(now > then for now, then in zip(counts(), before, strict=True))

"""Each folder here is what one release stored and answered: see `make.py`."""

import json
import lzma
import tarfile
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

import pytest

from tests.support.site_fixtures import set_up_once
from tests.support.sites import Site

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("*/data.tar.xz"))


class Release(NamedTuple):
    folder: Path
    tokens: dict
    share_link: str
    draft: str
    stored: dict  # the API's answers about comparisons, by address
    compare: dict  # the command's JSON, by its arguments
    plans: dict
    openapi: dict


@pytest.fixture(scope="session", params=FOLDERS, ids=lambda folder: folder.name)
def release(request):
    answers = json.loads(lzma.decompress((request.param / "answers.json.xz").read_bytes()))
    return Release(request.param, **answers)


@contextmanager
def installed(release, tmp_path_factory, command):
    def upgrade(site):
        with tarfile.open(release.folder / "data.tar.xz") as archive:
            archive.extractall(site.folder / "data", filter="data")
        site.manage(command)

    with closing(Site(tmp_path_factory.mktemp("released"))) as site:
        set_up_once(site, f"{release.folder.name}-after-{command}", tmp_path_factory, upgrade)
        yield site
        print(site.log)


@pytest.fixture(scope="module")
def upgraded(release, tmp_path_factory):
    """The release's data folder under today's code, served. Tests only read it."""
    with installed(release, tmp_path_factory, "setup") as site:
        yield site.serve()


@pytest.fixture(scope="module")
def in_use(release, tmp_path_factory):
    """Another such site, for tests that change what it holds."""
    with installed(release, tmp_path_factory, "setup") as site:
        yield site.serve()


@pytest.fixture
def with_its_own_lists(release, tmp_path_factory):
    """Migrated, but without today's bundled lists."""
    with installed(release, tmp_path_factory, "migrate") as site:
        yield site

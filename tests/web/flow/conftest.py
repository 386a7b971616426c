import pytest

from comparator.comparisons.jobs import dispatch
from tests.web.flow.visitor import Visitor


@pytest.fixture
def visitor(bundled_lists):
    return Visitor()


@pytest.fixture
def result(visitor):
    """The household's calls, among landline plans."""
    return visitor.upload().submit("what-if-form", kind="fixed")


@pytest.fixture
def hold_jobs(monkeypatch):
    """Call it, and jobs wait from then on. It returns the function that runs them."""

    def hold():
        waiting, send = [], dispatch.send
        monkeypatch.setattr(dispatch, "send", waiting.append)
        return lambda: [send(run) for run in waiting]

    return hold

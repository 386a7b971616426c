"""The example of the format's manual, and ways to spoil it."""

import re
from pathlib import Path

import pytest

from comparator.engine.messages import RefusalError
from comparator.pricelists.faults import faults_of

MANUAL = (Path(__file__).parents[2] / "docs" / "price-list-format.md").read_text("utf-8")


def block(language):
    return re.search(f"```{language}\n(.*?)```", MANUAL, re.DOTALL)[1]


def example_files(old="", new=""):
    files = {"pricelist.yaml": block("yaml"), "rates/main.csv": block("csv")}
    assert any(old in text for text in files.values())
    return {name: text.replace(old, new, 1).encode() for name, text in files.items()}


def faults(read, *arguments):
    with pytest.raises(RefusalError) as refusal:
        read(*arguments)
    return [str(fault) for fault in faults_of(refusal.value)]

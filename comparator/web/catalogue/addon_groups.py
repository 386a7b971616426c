"""Add-ons that differ only in size, set together so that what they share is said once."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from comparator.engine.model import Addon
from comparator.web.catalogue.wording import addon_conditions


@dataclass(frozen=True)
class AddonGroup:
    addons: list[Addon]
    conditions: list[str]
    covers: list[str]  # groups of rates

    @property
    def sources(self) -> list[str]:
        return list(dict.fromkeys(addon.source for addon in self.addons))


def addon_groups(addons: Sequence[Addon]) -> list[AddonGroup]:
    """In the order of the operator's document."""

    def shared(addon: Addon) -> tuple[str, str, list[str], list[str]]:
        covers = {group for part in addon.allowances for group in part.covers}
        return addon.kind, addon.family, addon_conditions(addon, addons), sorted(covers)

    return [
        AddonGroup(list(alike), conditions, covers)
        for (_kind, _family, conditions, covers), alike in groupby(addons, shared)
    ]

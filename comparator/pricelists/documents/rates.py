"""A price for usage, made into rates: its service, unit, increments, set-up fee and time band."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from comparator.engine.messages import Message, RefusalError
from comparator.engine.model import ABROAD, Rate
from comparator.engine.patterns import is_pattern
from comparator.engine.places import POLAND
from comparator.engine.vocabulary import Direction, NumberKind, Service
from comparator.pricelists.documents import doubts
from comparator.pricelists.documents.bands import Bands
from comparator.pricelists.documents.collecting import Collector
from comparator.pricelists.documents.destinations import Destinations, Target
from comparator.pricelists.documents.increments import Rules
from comparator.pricelists.documents.lines import simple, unmarked
from comparator.pricelists.documents.phrases.billing import find_billing
from comparator.pricelists.documents.phrases.conditions import find_customer, find_services, is_received
from comparator.pricelists.documents.plans import Plans
from comparator.pricelists.documents.proposals import Amount
from comparator.pricelists.documents.setups import Setups
from comparator.pricelists.documents.tables.entries import Entry, source_of
from comparator.pricelists.documents.zones import is_roaming


class Unit(NamedTuple):
    per: str
    billing: str = ""
    doubts: tuple[Message, ...] = ()


class Drafted(NamedTuple):
    entry: Entry
    rate: Rate
    places: frozenset[str]
    amounts: dict[str, Amount]
    doubts: tuple[Message, ...]
    under: str


@dataclass
class Rates:
    found: Collector
    plans: Plans
    destinations: Destinations
    bands: Bands
    rules: Rules
    setups: Setups
    drafted: list[Drafted] = field(default_factory=list)

    def read(self, entry: Entry) -> None:
        """Raises `RefusalError` with the reason, and drafts nothing, if any of the price is not understood."""
        drafted = []
        for service in _services(entry):
            # At home only what is sent is priced; what is received there is free.
            received = service is not Service.DATA and is_roaming(entry.layers) and _is_received(entry)
            for whole in self.destinations.of(entry, service, received=received):
                for target, setup in (
                    self.setups.split(entry, whole) if service is Service.CALL else [(whole, None)]
                ):
                    drafted += self._draft(entry, service, target, setup, received=received)
        self.drafted += drafted

    def _draft(
        self, entry: Entry, service: Service, target: Target, setup: Entry | None, *, received: bool
    ) -> list[Drafted]:
        unit, scope = self._unit(entry, service, target), self.plans.scope(entry)
        amounts = {"price": self.found.amount(entry)}
        if setup and not setup.price.is_free:
            amounts["setup"] = self.found.amount(setup)
        fields = {
            "table": _table(target),
            "plans": scope.plans,
            "service": service,
            "direction": Direction.IN if received else Direction.OUT,
            "roaming": target.roaming,
            "to": target.to,
            "kinds": target.kinds,
            "networks": target.networks,
            "customer": target.customer or find_customer(f"{entry.label} {entry.price.column}"),
            "per": unit.per,
            "billing": unit.billing,
            "label": _label(entry),
            "source": source_of(entry.line, entry.path),
            **{name: amount.value(self.found.basis) for name, amount in amounts.items()},
        }
        borrowed = [Message(entry.price.doubt)] if entry.price.doubt else []
        raised = (*borrowed, *target.doubts, *unit.doubts, *scope.doubts)
        return [
            Drafted(
                entry,
                Rate.model_validate({**fields, "band": band}),
                target.places,
                amounts,
                raised,
                scope.under,
            )
            for band in self.bands.of(entry)
        ]

    def _unit(self, entry: Entry, service: Service, target: Target) -> Unit:
        if service is Service.CALL:
            return self._call_unit(entry, target)
        size = next((billing.size for billing in map(find_billing, entry.layers) if billing.size), "")
        if service is Service.DATA and not size:
            raise RefusalError(doubts.NO_SIZE.template)
        if service is Service.MMS:
            size = size or self.rules.message_size(entry)
        return Unit("message" if service is Service.SMS else size or "message")

    def _call_unit(self, entry: Entry, target: Target) -> Unit:
        stated = [billing for billing in map(find_billing, entry.layers) if any(billing[:3])]
        if stated and stated[0].per_call and not stated[0].per_minute:
            return Unit("call")
        per_minute = any(billing.per_minute for billing in stated)
        if increments := next((billing.increments for billing in stated if billing.increments), None):
            return _timed(
                increments,
                per_minute=per_minute,
                own=any(find_billing(text).increments for text in entry.own),
            )
        if (
            not stated
            and re.search(r"za polaczenie\b", simple(entry.label))
            and is_pattern((*target.to, "-")[0])
        ):
            return Unit("call")
        rule, is_for_row = self.rules.for_calls(entry, target)
        raised = [] if per_minute or is_for_row else [doubts.NO_UNIT]
        if rule and not is_for_row:
            raised.append(Message(doubts.INCREMENT_FROM_ELSEWHERE, {"line": rule.line.number}))
        raised += [] if rule else [doubts.NO_INCREMENT]
        first, following = (rule and rule.billing.increments) or (60, 60)
        return Unit("min", f"{first}/{following}", () if entry.price.is_free else tuple(raised))


def _timed(increments: tuple[int, int], *, per_minute: bool, own: bool) -> Unit:
    """ "Za każde rozpoczęte 3 minuty" in a row prices three minutes, whatever its column is called."""
    first, following = increments
    if own and first == following > 60 and first % 60 == 0:
        return Unit(f"{first // 60} min", f"{first}/{following}")
    is_clear = per_minute or first != following or first in (1, 60)
    return Unit("min", f"{first}/{following}", () if is_clear else (doubts.NO_UNIT,))


def _services(entry: Entry) -> tuple[Service, ...]:
    for text in (entry.price.words, entry.price.column, entry.label, entry.above):
        if text is entry.price.words and Service.DATA in find_services(text):
            continue  # "za 100 kB danych" is the unit of an MMS too
        if services := find_services(text):
            both = (Service.SMS, Service.MMS)
            return both if set(both) <= set(services) else services[:1]
    if find_billing(" ".join(entry.own)).size:
        return (Service.DATA,)
    services = next(filter(None, map(find_services, entry.context)), (Service.CALL,))
    return (
        (Service.CALL,)
        if Service.CALL in services
        else tuple(s for s in services if s is not Service.DATA) or services
    )


def _is_received(entry: Entry) -> bool:
    named = (
        text for text in entry.layers if re.search("odeb|odbi|przychodz|wykon|wychodz|wysl", simple(text))
    )
    return is_received(next(named, ""))


def _table(target: Target) -> str:
    if target.roaming:
        return "roaming"
    if target.places or ABROAD in target.to:
        return "international"
    return (
        "domestic"
        if (POLAND in target.to and NumberKind.SHORT not in target.kinds) or not target.to
        else "special"
    )


def _label(entry: Entry) -> str:
    text = unmarked(entry.cells[0].text if entry.cells else "")
    label = ", ".join(
        filter(
            None,
            (
                unmarked(entry.above).split(" | ")[0] if len(text) < 25 and not text[:1].isdigit() else "",
                text,
            ),
        )
    )
    return label if len(label) <= 120 else label[:119].rstrip(" ,") + "…"

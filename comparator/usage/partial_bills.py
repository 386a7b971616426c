"""Bills that were read rightly but may not list all usage. By law a bill need list only what was paid for."""

import numpy as np

from comparator.engine.destinations.numbers import ORDINARY, classify
from comparator.engine.destinations.places import POLAND
from comparator.engine.messages import Message, gettext_noop
from comparator.engine.records import NOT_CHARGED, Flags, Usage
from comparator.engine.traffic.periods import day_numbers
from comparator.engine.vocabulary import Service
from comparator.usage.cells.column import Column

# Usage beyond an allowance comes in a period's last days. On a pay-per-use plan it comes all through.
_DAYS_OF_PAY_PER_USE = 15

_ALL_PAID = gettext_noop(
    "Every record in %(file)s has a charge, so it may list only what you paid extra for. If your plan "
    "includes minutes, messages or data, they are missing here, and pay-per-minute plans will look "
    "cheaper than they are. Ask your operator for the full itemised bill."
)
_ONLY_EXTRAS = gettext_noop(
    "%(file)s shows no ordinary call or message in Poland, so it may list only what you paid extra for. "
    "If so, plans with little included will look cheaper than they are."
)
_NO_DATA = gettext_noop(
    "%(file)s lists no mobile data, so these prices leave it out. If you use any, plans with little data "
    "will look cheaper than they are."
)


def paid_only_warning(name: str, usage: Usage) -> Message | None:
    made = ~usage.incoming & ~(usage.of_service(Service.CALL) & (usage.seconds == 0))
    paid, data = usage.charged > 0, usage.of_service(Service.DATA)
    if not (made & paid).any():
        return None
    if paid[made].all():
        if _days(usage, made & data) >= _DAYS_OF_PAY_PER_USE <= _days(usage, _ordinary(usage, made & ~data)):
            return None
        return Message(_ALL_PAID, {"file": name})
    talk = made & ~data
    if talk.any() and paid[talk].all() and not _ordinary(usage, talk).any():
        return Message(_ONLY_EXTRAS, {"file": name})
    return None


def no_data_warning(name: str, usage: Usage) -> Message | None:
    """For a mobile's bill, which is known by its messages and charges. A landline's has no data to miss."""
    messages = usage.of_service(Service.SMS) | usage.of_service(Service.MMS)
    return Message(_NO_DATA, {"file": name}) if (messages & (usage.charged != NOT_CHARGED)).any() else None


def says_paid_only(warning: Message) -> bool:
    return warning.template in (_ALL_PAID, _ONLY_EXTRAS)


def says_no_data(warning: Message) -> bool:
    return warning.template == _NO_DATA


def _ordinary(usage: Usage, rows: Flags) -> Flags:
    """Those of the rows that went from home to a Polish mobile or landline."""
    numbers = Column.from_categorical(usage.number).where(~rows, "")
    polish = numbers.test(lambda text: (found := classify(text)).place == POLAND and found.kind in ORDINARY)
    return polish & ~Column.from_categorical(usage.roaming).filled


def _days(usage: Usage, rows: Flags) -> int:
    return len(np.unique(day_numbers(usage.start[rows])))

"""Starting points for a profile. They are round guesses, not statistics."""

from dataclasses import dataclass
from decimal import Decimal

from comparator.engine.messages import Message, gettext_noop
from comparator.engine.options import Options
from comparator.engine.vocabulary import Customer, PlanKind
from comparator.usage.profiles.schema import Profile


@dataclass(frozen=True)
class Preset:
    name: Message
    profile: Profile
    options: Options


_MOBILE = Options(kind=PlanKind.MOBILE)

PRESETS = {
    "light": Preset(
        Message(gettext_noop("Light use")),
        Profile(minutes_mobile=50, minutes_fixed=10, sms=20, gigabytes=Decimal(1)),
        _MOBILE,
    ),
    "typical": Preset(
        Message(gettext_noop("Typical use")),
        Profile(minutes_mobile=220, minutes_fixed=30, sms=60, mms=3, gigabytes=Decimal(6)),
        _MOBILE,
    ),
    "heavy": Preset(
        Message(gettext_noop("Heavy use")),
        Profile(minutes_mobile=800, minutes_fixed=100, sms=200, mms=10, gigabytes=Decimal(18)),
        _MOBILE,
    ),
    "home-phone": Preset(
        Message(gettext_noop("Home phone")),
        Profile(minutes_mobile=60, minutes_fixed=180, mean_call_seconds=240, evening_percent=50),
        Options(kind=PlanKind.FIXED),
    ),
    "small-office": Preset(
        Message(gettext_noop("Small office")),
        Profile(
            minutes_mobile=1500,
            minutes_fixed=900,
            mean_call_seconds=150,
            evening_percent=5,
            top_number_percent=5,
            lines=6,
            channels=4,
        ),
        Options(customer=Customer.BUSINESS, kind=PlanKind.FIXED),
    ),
}

"""How many messages a text was sent as (3GPP TS 23.038)."""

_BASIC = frozenset(
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
)
_ESCAPED = frozenset("\f^{}\\[~]|€")  # each takes two places
_SEVEN_BIT = _BASIC | _ESCAPED


def sms_parts(text: str) -> int:
    if _SEVEN_BIT.issuperset(text):
        widths, single, part = [1 + (letter in _ESCAPED) for letter in text], 160, 153
    else:
        widths, single, part = [1 + (letter > "\uffff") for letter in text], 70, 67
    if sum(widths) <= single:
        return 1
    parts, used = 1, 0
    for width in widths:  # a character of two places is never split between parts
        if used + width > part:
            parts, used = parts + 1, 0
        used += width
    return parts

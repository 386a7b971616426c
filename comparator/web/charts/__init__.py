"""Geometry for the inline SVG charts. Positions are percentages: a chart fits any width, its text any eye."""


def percent(part: float, whole: float) -> str:
    """As text, since a template would write a number with the reader's decimal comma."""
    return f"{100 * part / whole if whole else 0:.2f}"

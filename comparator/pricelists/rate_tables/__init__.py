"""Tables of rates as CSV or XLSX, in both directions."""

from comparator.pricelists.rate_tables.reading import Defaults, read_rates
from comparator.pricelists.rate_tables.writing import plain_csv, rates_csv, rates_xlsx

__all__ = ["Defaults", "plain_csv", "rates_csv", "rates_xlsx", "read_rates"]

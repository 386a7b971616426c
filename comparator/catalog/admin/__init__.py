"""The editors' admin. Importing a module registers its pages."""

from comparator.catalog.admin import plans, rates, remarks, upkeep, versions

__all__ = ["plans", "rates", "remarks", "upkeep", "versions"]

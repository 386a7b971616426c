"""Usage made ready for any plan: adjusted, classified, and cut into periods and time bands."""

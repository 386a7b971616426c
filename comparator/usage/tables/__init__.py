"""Finds the tables in a sheet, and the role of each of their columns."""

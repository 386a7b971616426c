"""Prices for usage, made into rates with the zones and time bands that they name."""

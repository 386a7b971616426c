"""Choosing add-ons exactly: the least usage unpriced, then the least cost over the horizon."""

"""Prices real phone usage under every plan, and explains the result."""

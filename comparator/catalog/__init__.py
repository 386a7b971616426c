"""Operators and their versioned price lists, and the admin in which editors keep them."""

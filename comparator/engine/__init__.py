"""The arithmetic: numbers, rating, allowances, caps, add-on choice and ranking."""

"""A price list made ready for any usage: whole-number rules, and the index that finds them."""

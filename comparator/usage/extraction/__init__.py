"""Turns a mapped table into records. Every format ends here, so all obey one set of rules."""

"""Backups of phones. They hold calls and messages, but no data use and no prices."""

"""Itemised bills in PDF, whose tables are rebuilt from where the letters stand."""

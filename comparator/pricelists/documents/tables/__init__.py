"""Lines, arranged into prices that know their row, column and headings."""

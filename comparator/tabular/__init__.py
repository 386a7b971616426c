"""Tables as people save them: any encoding, separator or spreadsheet format, read as text."""

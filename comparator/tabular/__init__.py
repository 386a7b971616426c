"""Text and spreadsheets as people save them, read into rows and written back."""

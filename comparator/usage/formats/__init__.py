"""One module for each format. A reader recognises its files, then rewrites them as tables."""

"""The public comparison flow. A view reads through `comparisons.queries`, and writes with one operation."""

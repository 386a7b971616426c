"""The processes behind `serve` and `worker`, and their keeper."""

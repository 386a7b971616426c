"""Each kind of file, read into numbered lines of cells."""

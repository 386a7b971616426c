"""What cells mean: dates, lengths, sizes, numbers and words. Each distinct cell is parsed once."""

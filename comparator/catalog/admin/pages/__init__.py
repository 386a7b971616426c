"""The pages of a price list that are more than one row's form. Each is a function of the list."""

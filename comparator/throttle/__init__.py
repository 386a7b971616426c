"""Rate limits that hold across processes and machines, counted in the database."""

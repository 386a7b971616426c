"""How uploads, usage and results are laid out in the database."""

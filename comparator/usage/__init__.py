"""Bills, call logs and typed profiles, turned into usage."""

"""A run's job: sending it, claiming it, doing it, and recovering it when something breaks."""

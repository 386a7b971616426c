"""Visitors' usage and results, the jobs that compute them, and the commands."""

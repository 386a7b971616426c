"""What a visitor may ask before trusting the site: its method, who runs it, privacy and the API."""

"""Django's formats, where the site's differ."""

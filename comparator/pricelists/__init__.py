"""Price lists as files: reading, writing, checks, differences and import from documents."""

"""Forms turn an editor's typing into the schema's values, and leave the judging to the schema."""

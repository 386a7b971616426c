"""Sentences and figures, in the reader's language, for the codes that the engine gives."""

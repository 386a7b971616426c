"""A ranking for programs and for terminals.

`ranking.document` is the JSON of `compare`, and `stored.run_document` the same for a finished run.
Scripts depend on its keys, so they are spelt out here and never follow a rename in the engine.
"""

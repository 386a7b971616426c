"""The versioned JSON API. Within a version, routes and keys are only ever added."""

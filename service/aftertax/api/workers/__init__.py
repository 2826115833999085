"""The processes in which `aftertax serve` does heavy work."""

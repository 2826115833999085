"""Each model's request and results."""

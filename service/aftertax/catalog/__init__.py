"""The models on offer, and the one path from a request to an answer that all routes share."""

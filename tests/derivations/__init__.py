"""Each model worked out again in 50-digit arithmetic, by a route that shares no code with the service."""

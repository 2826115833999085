"""Many cases at once: batch, sweep, sensitivity and goal seek, written once over the catalog."""

"""Files in, files out: the `table` operation, written once over the catalog."""

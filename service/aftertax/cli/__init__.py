"""The `aftertax` command."""

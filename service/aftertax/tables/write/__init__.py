"""Text files, workbooks and templates."""

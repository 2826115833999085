"""The sheets that every report has. They follow from the schemas, and name no model or field."""

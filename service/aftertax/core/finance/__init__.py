"""The finance that several models share."""

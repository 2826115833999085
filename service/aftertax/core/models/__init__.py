"""A module or package for each model."""

"""Formulas that know their own values, the sheets that hold them, and the file that those become."""

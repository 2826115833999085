"""The discounting of a forecast as formulas, for every model that has one."""

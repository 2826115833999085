"""From one cell to a number, a date, a period or a unit."""

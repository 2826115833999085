"""Which cells are which input. Pointing, headings and formulas each end in a `Selection`."""

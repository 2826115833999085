"""Which cells are which input. Pointing, headings and proof each end in a `Selection`."""

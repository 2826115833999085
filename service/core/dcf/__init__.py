"""A forecast's value, at the user's own WACC or from a financing plan by four methods."""

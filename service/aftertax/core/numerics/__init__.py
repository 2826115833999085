"""Arrays, outcomes, the solver and sampling: nothing here knows finance."""

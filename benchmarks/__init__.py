"""`make bench`. Every speed is a ratio of two things measured in one run."""

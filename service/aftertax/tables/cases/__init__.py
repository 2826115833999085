"""From located cells to requests, and from their answers back to the cells."""

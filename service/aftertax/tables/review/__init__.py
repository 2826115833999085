"""What a reading left unread, and what looks wrong in what it read."""

"""What an entry means, and what a text says of its field."""

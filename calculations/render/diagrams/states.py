"""State graphs."""

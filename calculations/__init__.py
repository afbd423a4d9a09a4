"""Power-supply reliability calculations that show their work."""

"""API tokens, saved calculations and element sets."""

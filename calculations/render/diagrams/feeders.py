"""Feeders."""

"""Courses, assignments and submissions."""

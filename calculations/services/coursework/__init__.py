"""Courses, class lists, assignments, submissions and the gradebook."""

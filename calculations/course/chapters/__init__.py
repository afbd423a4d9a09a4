"""The course, a module per chapter: theory, worked examples and tasks."""

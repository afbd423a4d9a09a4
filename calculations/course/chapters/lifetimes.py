"""Theory beyond the printed course: lifetime laws and diagnostics."""

from calculations.course.exercises import Chapter

CHAPTERS: list[Chapter] = []

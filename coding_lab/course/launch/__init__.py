"""The commands that open the course: start, copy and present."""

"""The student's work file: append, read, merge. docs/work-file.md gives the format.

Widgets use `file.work_file()`. `records` turns lines into records and back, and `_disk` reads and
appends safely while other notebooks use the same file.
"""

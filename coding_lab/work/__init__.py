"""The student's work file: append, read, merge. docs/work-file.md gives the format.

Widgets use `file.work_file()`. `records` turns lines into records and back, `_unicode` finds their
encoding, and `_disk` reads and appends safely, with `locking`, while other notebooks use the file.
"""

"""The kinds of exercise, in a folder for each section."""

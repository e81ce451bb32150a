"""`coding-lab report`: from the work files of a class to a page and a spreadsheet."""

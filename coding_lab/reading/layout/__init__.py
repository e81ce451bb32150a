"""Where the rows are in a text: among titles, headings, tables, brackets and calls."""

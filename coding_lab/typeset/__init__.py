"""Tables and matrices of strings as text, HTML and LaTeX. Knows no algebra."""

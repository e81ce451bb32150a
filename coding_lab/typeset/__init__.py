"""Tables and matrices of strings as text, HTML and LaTeX. It knows no algebra.

A result shows itself as a `report.Report`: a list of paragraphs and `grid.Grid`s. `markup` builds
and writes its HTML, and `latex` its LaTeX. A part of a page has a role, such as "codeword" or
"error", and `style` says how each role looks.
"""

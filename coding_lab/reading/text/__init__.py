"""Characters to tokens and nested groups: plain text, source code, LaTeX and files."""

"""Linear codes, and the results that they give."""

"""Quick algebra for codes of the size that people do by hand.

A class report draws and marks tens of thousands of questions. At this size, listing every codeword
is quicker than setting up the helper's searches, and lists are quicker than sympy.
"""

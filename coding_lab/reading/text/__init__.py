"""The first stage of reading: from characters to lines of tokens.

Text passes through the modules in this order. `source.read_lines` runs all but the first.

    files     decodes a file
    bulk      refuses a text that is too large to be a matrix
    markup    finds the label of a part, and hides the marks of italics
    tokens    splits the characters into numbers, words, signs and marks
    source    takes out comments, and notes the prompts of a pasted session
    latex     replaces LaTeX by the tokens that it would print
    nesting   gathers the tokens between two brackets into a `Group`
"""

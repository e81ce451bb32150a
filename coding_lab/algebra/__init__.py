"""The finite field GF(q), and words and matrices over it. Start reading the helper here.

    field.py        GF(q), as sympy defines it, and tables of its sums and products
    word.py         Word
    matrix.py       Matrix
    linear.py       reduced form, rank and orthogonal basis, on sympy's matrices
    elimination.py  the same on NumPy arrays, for large matrices

Then go on to codes/. The other files turn text, lists and arrays into symbols, and make NumPy's
functions work in the field. You can skip them.
"""

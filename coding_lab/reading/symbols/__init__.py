"""What the symbols of a text mean. Reading comes here twice.

`fields` comes early, before the rows are found. It checks phrases such as "over GF(4)" against q,
and notes on the text's `Alphabet` any modulus or name for α. `polynomials` reads a modulus for it.

`entries` comes last. It defines the `Alphabet`, which turns each cell into a number or a
polynomial in α.
"""

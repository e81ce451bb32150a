"""Linear codes. Read algebra/ first, and then these files in order.

    subspace.py     G and H, encoding, syndromes and messages
    bases.py        how H is found from G, and G from H
    code.py         LinearCode, which adds the distance, decoding, the dual and other new codes
    families.py     the repetition, parity-check, Hamming and Golay codes
    systematic.py   systematic form; operations.py has the row operations that reach it
    cosets.py       the standard array and the syndrome table

Each other file is one topic, such as bounds or erasures, and can be read alone. Whatever needs a
search, such as d, calls on search/.
"""

"""The searches behind a code's distance, weights, coset leaders and equivalence.

They work on NumPy arrays of symbols, and are written for speed. You can follow codes/ without
them. To see how they work, start with enumeration.py, which lists every codeword, and weights.py,
which counts them. Then each job has its file, which names its algorithm.

    distance.py     the minimum distance
    leaders.py      the table of coset leaders, from trellis.py or breadth_first.py
    nearest.py      decoding with no table
    equivalence.py  whether two codes are equivalent

packing.py and syndromes.py hold words and syndromes as numbers, for the others to use.
"""

"""The small cases that the lessons work in prose, where no cell computes them."""

from itertools import combinations

import sympy

from coding_lab import LinearCode, Matrix, Word, golay, hamming, parity_check, repetition

H7, E8 = hamming(3), hamming(3).extended()


def texts(words):
    return {str(word) for word in words}


def test_7_1():
    assert LinearCode.from_parity_check("1210 2001", q=3).G == Matrix("1021 0110", 3)
    C = LinearCode("1102 2011", q=3)
    assert (C.G.rref(), C.dual().G) == (Matrix("1022 0110", 3), Matrix("1210 1001", 3))
    assert Word("1101001") @ Word("1010100") == 1
    assert sum(not (v @ Matrix("0001111 0110011 0111100").T).weight for v in Word.all(7)) == 32
    assert LinearCode("012 111", q=3) == parity_check(3, q=3)


def test_7_2():
    assert Word("012", 3).select([2, 3, 1]).select([3, 1, 2]) == Word("012", 3)
    for rows, shared in (("110000 001100 000011", {0}), ("110000 101000 111111", {1})):
        C = LinearCode(rows)
        light = [u for u in C.codewords() if u.weight == 2]
        assert C.weight_distribution() == [1, 0, 3, 0, 3, 0, 1]
        assert {u @ v for u, v in combinations(light, 2)} == shared


def test_7_3():
    assert LinearCode.from_parity_check(Matrix("0001 0010 0100 1000 1111").T) == repetition(5)
    fits = [u for u in E8.codewords() if u.select([1, 2, 5, 6]) == Word("1111")]
    assert texts(fits) == {"11001100", "11111111"}
    assert sum(x != y for x, y in combinations(Word("0-8044-2957-X", q=11), 2)) == 43
    assert LinearCode("10112 01121", q=3).d == 3
    G = E8.systematic_form().G
    mirrored = G.select([5, 6, 7, 8, 1, 2, 3, 4]).rref()
    assert mirrored[:, :4] == G[:, :4] and {row.weight for row in (*G, *mirrored)} == {4}


def test_7_4():
    assert H7.H.column(3).support == (2, 3)
    assert H7.systematic_form().H == Matrix("0111100 1011010 1101001")
    assert str("1111010" @ H7.systematic_form().H.T) == "101"
    assert parity_check(3).weight_distribution() == [1, 0, 3, 0]


def test_7_5():
    assert H7.equivalence(LinearCode("1101000 0110100 0011010 0001101"))
    through_1 = [u for u in H7.codewords() if u.weight == 3 and u[0]]
    assert texts(through_1) == {"1110000", "1001100", "1000011"}
    assert Word("11110000") + "00111100" == Word("11001100")
    tie = golay(24).explain_decoding([1] * 4 + [0] * 20)
    assert sum([tie.leader, *tie.ties]).weight == 24


def test_7_6():
    C, p = LinearCode("10110 01011"), sympy.Symbol("p")
    assert texts(u + "11110" for u in C.codewords()) == {"11110", "10101", "01000", "00011"}
    assert [str(column) for column in C.H.T] == ["110", "011", "100", "010", "001"]
    assert [e.weight for e in C.standard_array().leaders] == [0, 1, 1, 1, 1, 1, 2, 2]
    for n in (3, 4):
        assert sympy.expand(repetition(n).error_probability(p)) == 3 * p**2 - 2 * p**3
    assert round(1 - (0.9**4 + 4 * 0.1 * 0.9**3 + 3 * 0.1**2 * 0.9**2), 9) == 0.028


def test_7_7():
    assert texts(map(H7.syndrome, ["1000001", "0101000"])) == {"110"}
    assert str(hamming(2, q=3).syndrome("1222")) == "01" and 2**63 > 9 * 10**18
    for p in range(2, 21):
        three_words = 1 - (1 - H7.error_probability(p / 100)) ** 3
        assert golay(23).error_probability(p / 100) < three_words

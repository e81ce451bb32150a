"""The chapter's values, and the numbers that the lessons give in prose."""

from itertools import combinations
from math import comb

import numpy as np
import pytest
import sympy

from coding_lab import LinearCode, Matrix, Word, bounds, golay, hamming, parity_check, repetition
from coding_lab.codes.bounds import shells

H7, R4 = hamming(3), repetition(4)


def words(text):
    return [Word(word) for word in text.split()]


def weights(C):
    return {w: count for w, count in enumerate(C.weight_distribution()) if count}


def test_7_1():
    assert (repetition(3, 3).G, repetition(3, 3).H) == (Matrix("111", 3), Matrix("102/012", 3))
    assert (parity_check(3, 3).G, parity_check(3, 3).H) == (Matrix("102/012", 3), Matrix("111", 3))
    assert (R4.H, H7.H) == (Matrix("1001/0101/0011"), Matrix("0001111/0110011/1010101"))
    assert H7.G == Matrix("1110000/1001100/0101010/1101001")
    assert str(H7.encode("0110")) == "1100110" and str(H7.message("0011001")) == "1001"
    for a in Word.all(4):
        a1, a2, a3, a4 = a
        u = [a1 + a2 + a4, a1 + a3 + a4, a1, a2 + a3 + a4, a2, a3, a4]
        assert list(H7.encode(a)) == [x % 2 for x in u]
    assert (C := LinearCode("110000 001100 000011")) == C.dual()
    assert repetition(5, 3).dual() == parity_check(5, 3)
    assert (H7.dual().k, weights(H7.dual())) == (3, {0: 1, 4: 7})
    with pytest.raises(ValueError, match="has product 1"):
        LinearCode(H7.G, H="0001111 0110011 1010100")
    with pytest.raises(ValueError, match="has rank 2"):
        LinearCode(H7.G, H="0001111 0110011 0111100")
    M = Matrix("110/011/101")
    assert (sympy.Matrix(M.tolist()).rank(), M.rank()) == (3, 2)
    assert list(2 * Word([0, 1, 2, 3], q=4)) == [0, 2, 3, 1]
    assert len(LinearCode.from_parity_check(np.eye(4, 6), q=3).codewords()) == 9


def test_7_2():
    A, B = LinearCode("11", q=3), LinearCode("12", q=3)
    assert A.equivalence(B) is None and A.equivalence(B, scaling=True)
    form = H7.systematic_form()
    assert form.G == Matrix("1000011/0100101/0010110/0001111")
    assert form.H == Matrix("0111100/1011010/1101001")
    assert form.permutation == (1, 2, 3, 4, 5, 6, 7)
    assert repetition(4, 3).systematic_form().H == Matrix("2100/2010/2001", 3)
    assert parity_check(4, 3).systematic_form().H == Matrix("1111", 3)
    assert [(C.d, C.n - C.k + 1) for C in (R4, parity_check(8), H7)] == [(4, 4), (2, 2), (3, 4)]
    assert [(C.t, C.n - C.k) for C in (repetition(3), H7)] == [(1, 2), (1, 3)]
    assert LinearCode("123", q=5).H == Matrix("310/201", 5)


def test_7_3():
    assert (parity_check(6, 3).d, repetition(6, 3).d, H7.d) == (2, 6, 3)
    assert H7.dependent_columns().positions == (1, 2, 3)
    assert H7.weight_distribution() == [1, 0, 0, 7, 7, 0, 0, 1]
    isbn = LinearCode.from_parity_check([range(1, 11)], q=11)
    assert isbn.d == 2 and "0-8044-2957-X" in isbn
    assert weights(LinearCode("1 0 0 1 a a; 0 1 0 a 1 a; 0 0 1 a a 1", 4)) == {0: 1, 4: 45, 6: 18}


def test_7_4():
    codes = [hamming(c) for c in range(1, 6)]
    assert [(C.n, C.k) for C in codes] == [(1, 0), (3, 1), (7, 4), (15, 11), (31, 26)]
    assert all(C.is_perfect for C in codes)
    assert (hamming(2).H, hamming(2)) == (Matrix("011/101"), repetition(3))
    assert round(H7.error_probability(0.01), 6) == 0.002031
    assert hamming(10).rate > 0.99 and hamming(10).error_probability(0.01) > 0.99

    first = LinearCode.from_parity_check("0111100/1011010/1101001")
    u, v = words("1101001 1101101")
    assert first.syndrome(v) == Word("100") == first.H.column(5) and first.decode(v) == u
    assert H7.syndrome(v) == Word("101") and first == H7
    place = {1: 3, 3: 6, 6: 2, 2: 5, 5: 4, 4: 7, 7: 1}
    assert all(first.H.column(j) == H7.H.column(place[j]) for j in place)
    order = sorted(place, key=place.get)
    assert [u.select(order), v.select(order)] == words("1010101 1011101")
    assert H7.syndrome(v.select(order)) == Word("100") == H7.H.column(4)

    T = hamming(2, q=3)
    assert T.H == Matrix("0111/1012", 3) and T.syndrome("0002") == 2 * T.H.column(4)
    assert H7.decode("1100000").weight == 3
    assert repr(H7.extended()).startswith("[8, 4, 4]")
    assert H7.extended().explain_decoding("11000000").ties
    assert hamming(4).H.column(11) == Word("1011") and hamming(3, 4).G.shape == (18, 21)
    memory = LinearCode.from_parity_check(hamming(7).H[:, :71]).extended()
    assert (memory.n, memory.k, memory.d, hamming(6).n) == (72, 64, 4, 63)


def test_7_5():
    assert shells(23, 3, 2) == [1, 23, 253, 1771] and sum(shells(23, 3, 2)) == 2**11
    assert shells(11, 2, 3) == [1, 22, 220] and sum(shells(11, 2, 3)) == 3**5 == 243
    assert shells(90, 2, 2) == [1, 90, 4005] and sum(shells(90, 2, 2)) == 2**12
    G23, G24, G11, G12 = codes = [golay(n) for n in (23, 24, 11, 12)]
    assert [(C.k, C.d, C.q) for C in codes] == [(12, 7, 2), (12, 8, 2), (6, 5, 3), (6, 6, 3)]
    assert [C.is_perfect for C in codes] == [True, False, True, False]
    assert G24.dual() == G24 and G12.dual() == G12 and str(G11.G[0]) == "20121100000"
    assert weights(G23) == {0: 1, 7: 253, 8: 506, 11: 1288, 12: 1288, 15: 506, 16: 253, 23: 1}
    assert weights(G24) == {0: 1, 8: 759, 12: 2576, 16: 759, 24: 1}
    assert weights(G11) == {0: 1, 5: 132, 6: 132, 8: 330, 9: 110, 11: 24}
    assert weights(G12) == {0: 1, 6: 264, 9: 440, 12: 24}
    for w, left in [(1, 0), (2, 0), (3, 0), (4, 7)]:
        errors = np.eye(23, dtype=int)[list(combinations(range(23), w))].sum(axis=1)
        assert set(G23.decode_many(errors).sum(axis=1)) == {left}
    assert len(G24.explain_decoding("1111" + "0" * 20).ties) + 1 == 6
    five = G24.explain_decoding("11111" + "0" * 19)
    assert (five.leader.weight, five.ties, five.codeword.weight) == (3, (), 8)
    fives = [s for u in G24.codewords() if u.weight == 8 for s in combinations(u.support, 5)]
    assert len(fives) == len(set(fives)) == comb(24, 5)
    assert (comb(23, 4), comb(7, 4), 8855 / 35, len(G11.codewords())) == (8855, 35, 253, 729)


def test_7_6():
    array = R4.standard_array()
    assert array.leaders == words("0000 1000 0100 0010 0001 1100 1010 1001")
    assert str(array).splitlines()[5].startswith("---")
    assert [R4.decode(Word("1111") + e) for e in ("0100", "0110")] == words("1111 0000")
    assert Word("0110") in R4.standard_array(leaders=["0110"]).leaders
    rows = LinearCode("10111 01012", q=3).standard_array().rows
    assert (len(rows), len(rows[0])) == (27, 9)
    leaders = LinearCode("100110 010101 001011").standard_array().leaders
    assert [e.weight for e in leaders] == [0, 1, 1, 1, 1, 1, 1, 2]
    C = LinearCode("110")
    assert C.t == 0 and C.decode("001") == Word("000") and not C.explain_decoding("001").ties


def test_7_7():
    table = R4.syndrome_table()
    assert list(table) == words("000 100 010 001 111 110 101 011")
    assert list(table.values()) == list(R4.standard_array().leaders)
    working = R4.explain_decoding("1101")
    assert [working.syndrome, working.leader, working.codeword] == words("001 0010 1111")
    assert len(golay(11).syndrome_table()) == 243
    fooling = [e.weight for e in Word.all(4) if R4.decode(e).weight and e.weight != 2]
    assert min(fooling) == 3
    better = [golay(23).error_probability(p) < H7.error_probability(p) for p in (0.07, 0.09)]
    assert better == [True, False]


def test_what_exams_also_ask():
    H7, z = hamming(3), sympy.Symbol("z")
    made = H7.punctured([7]), H7.shortened([7]), H7.extended()
    assert [(C.n, C.k, C.d) for C in made] == [(6, 4, 2), (6, 3, 3), (8, 4, 4)]
    assert H7.detects == 2 and H7.undetected_probability(0.01) == pytest.approx(6.792e-6, 1e-4)
    assert H7.weight_enumerator() == 1 + 7 * z**3 + 7 * z**4 + z**7
    assert H7.dual().weight_enumerator() == 1 + 7 * z**4
    assert str(H7.extended().fill_erasures("1??10010")) == "11010010"
    with pytest.raises(ValueError, match="^2 codewords fit"):
        H7.extended().fill_erasures("11??11??")
    found = bounds(23, 7), bounds(16, 8), bounds(11, 5, q=3)
    ks = [(b.singleton, b.sphere_packing, b.griesmer, b.gilbert_varshamov) for b in found]
    assert ks == [(17, 12, 13, 7), (9, 6, 5, 2), (7, 6, 6, 4)]

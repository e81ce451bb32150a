"""The kinds of exercise, in a folder for each section. See "Adding a kind" in docs/exercises.md."""

from . import s1_matrices, s2_systematic, s3_distance, s4_hamming, s5_golay, s6_cosets, s7_syndromes

SECTIONS = [s1_matrices, s2_systematic, s3_distance, s4_hamming, s5_golay, s6_cosets, s7_syndromes]
IN_ORDER = [kind for section in SECTIONS for kind in section.KINDS]

"""The theorems that must be there, by the statement of the audit that each proves or refutes."""

OF_STATEMENT = {
    "Observation 1": ("observation_1",),
    "Observation 2": ("observation_2",),
    "Claim 3": ("claim_3",),
    "Claim 4": ("claim_4",),
    "Example 5": ("example_5",),
    "Lemma 6": ("lemma_6",),
    "Lemma 7": ("lemma_7",),
    "Theorem 8": (
        "theorem_8",
        "optimum_is_a_guess",
        "rounding_never_sticks",
        "rounding_at_any_radius",
        "not_exactly_k_centers",
    ),
    "Lemma 9": ("lemma_9",),
    "Section 3, the ratio": ("ratio_is_18", "not_ratio_17"),
    "Lemma 11": ("lemma_11",),
    "Section 3.2, Voronoi regions": ("voronoi_is_rhombus",),
    "Section 3.2, N = O(n)": ("graph_is_small",),
    "Section 3.2, ρ = 0": ("radius_zero",),
    "Lemma 12": ("lemma_12",),
    "Lemma 13": ("lemma_13", "not_printed_lemma_13"),
    "Observation 14": ("observation_14", "not_graph_exists"),
    "Corollary 15": ("corollary_15", "not_printed_corollary_15"),
    "Lemma 16": ("lemma_16",),
    "Remark 17": ("remark_17", "not_printed_remark_17"),
    "Theorem 18": ("theorem_18", "theorem_18_uncorrected", "not_printed_theorem_18"),
    "Section 4, case 1": ("many_colors",),
    "Section 4, case 2": ("many_colors", "not_printed_case_2"),
    "The repair (planar-refined)": ("repair",),
    "Ratio 3 (jia-sheth-svensson)": ("ratio_3",),
}
OF_THE_PAPER = tuple(dict.fromkeys(name for names in OF_STATEMENT.values() for name in names))
OF_THE_CHECKERS = (
    "Paper.RoundingTrace.sound",
    "Paper.MatchingTrace.sound",
    "Paper.locationSteps_sound",
    "verify_sound",
    "fewest_sound",
    "share_sound",
)

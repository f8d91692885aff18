import ColorfulKCenter.Examples.Errata
import ColorfulKCenter.Examples.Example5
import ColorfulKCenter.Proofs.Knapsack
import ColorfulKCenter.Proofs.Ratio3.Method
import ColorfulKCenter.Proofs.Size
import ColorfulKCenter.Proofs.TenPoints.Runs
import ColorfulKCenter.Proofs.Tutte.Decision
import ColorfulKCenter.Proofs.Tutte.InG
import ColorfulKCenter.Proofs.UpperBound.Runs
import ColorfulKCenter.Traces.Soundness
/-! # The theorems

Each is a statement of the folder `Statements`, with no further hypothesis. -/
namespace ColorfulKCenter
open Paper

/-! ## Section 2 -/

theorem printed_has_optimum : Statement.PrintedHasOptimum := Proof.printedHasOptimum
theorem optimum_is_a_guess : Statement.OptimumIsAGuess := Proof.optimumIsAGuess
theorem observation_1 : Statement.Observation1 := Proof.observation1
theorem observation_2 : Statement.Observation2 := Proof.observation2
theorem claim_3 : Statement.Claim3 := Proof.claim3
theorem claim_4 : Statement.Claim4 := Proof.claim4
theorem example_5 : Statement.Example5 := Proof.example5
theorem lemma_6 : Statement.Lemma6 := Proof.lemma6
theorem lemma_7 : Statement.Lemma7 := Proof.lemma7
theorem rounding_never_sticks : Statement.RoundingNeverSticks := Proof.roundingNeverSticks
theorem rounding_at_any_radius : Statement.RoundingAtAnyRadius := Proof.roundingAtAnyRadius
theorem theorem_8 : Statement.Theorem8 := Proof.theorem8
theorem lemma_9 : Statement.Lemma9 := Proof.lemma9

/-! ## Section 3 -/

theorem ratio_is_18 : Statement.RatioIs18 := Proof.ratioIs18
theorem ratio_exceeds_17 : Statement.RatioExceeds17 := Proof.ratioExceeds17
theorem ratio_at_most : Statement.RatioAtMost := Proof.ratioAtMost
theorem lemma_11 : Statement.Lemma11 := Proof.lemma11
theorem voronoi_is_rhombus : Statement.VoronoiIsRhombus := Proof.voronoiIsRhombus
theorem lemma_12 : Statement.Lemma12 := Proof.lemma12
theorem graph_is_small : Statement.GraphIsSmall := Proof.graphIsSmall
theorem lemma_13 : Statement.Lemma13 := Proof.lemma13
theorem observation_14 : Statement.Observation14 := Proof.observation14
theorem corollary_15 : Statement.Corollary15 := Proof.corollary15
theorem lemma_16 : Statement.Lemma16 := Proof.lemma16
theorem radius_zero : Statement.RadiusZero := Proof.radiusZero
theorem knapsack_correct : Statement.KnapsackCorrect := Proof.knapsackCorrect
theorem matching_polynomial : Statement.MatchingPolynomial := Proof.matchingPolynomial
theorem matching_error : Statement.MatchingError := Proof.matchingError
theorem matching_in_g : Statement.MatchingInG := Proof.matchingInG
theorem remark_17 : Statement.Remark17 := Proof.remark17
theorem theorem_18 : Statement.Theorem18 := Proof.theorem18
theorem theorem_18_uncorrected : Statement.Theorem18Uncorrected := Proof.theorem18Uncorrected
theorem polynomial_size : Statement.PolynomialSize := Proof.polynomialSize

/-! ## Section 4, and beyond the paper -/

theorem many_colors : Statement.ManyColors := Proof.manyColors
theorem repair : Statement.Repair := Proof.repair
theorem ratio_3 : Statement.Ratio3 := Proof.ratio3
theorem run_sound : Statement.RunSound accepts := Proof.runSound

/-! ## The errata -/

theorem not_exactly_k_centers : ¬ Printed.ExactlyKCenters := Refutation.exactlyKCenters
theorem not_ratio_17 : ¬ Printed.Ratio := Refutation.ratio
theorem not_printed_lemma_13 : ¬ Printed.Lemma13 := Refutation.lemma13
theorem not_graph_exists : ¬ Printed.GraphExists := Refutation.graphExists
theorem not_printed_corollary_15 : ¬ Printed.Corollary15 := Refutation.corollary15
theorem not_printed_remark_17 : ¬ Printed.Remark17 := Refutation.remark17
theorem not_printed_theorem_18 : ¬ Printed.Theorem18 := Refutation.theorem18
theorem not_printed_case_2 : ¬ Printed.Case2 := Refutation.case2

end ColorfulKCenter

import ColorfulKCenter.Examples.Instances
import ColorfulKCenter.Statements.Errata
/-! The counterexamples to the printed statements. -/
namespace ColorfulKCenter.Paper
open Lean.Grind hiding of_decide_eq_true

theorem Refutation.ratio : ¬ Printed.Ratio := fun printed => by
  obtain ⟨α, _⟩ := printed 1 (by grind)
  grind

/-- The middle of a cell is ℓ/4 from the rhombi of its lower and its upper side. -/
theorem Proof.ratioIs18 : Statement.RatioIs18 := by
  refine ⟨fun ε _ => ⟨8 + ε / 2, by grind⟩, fun α ρ pos small hρ => ?_⟩
  have hℓ : 0 < α / 2 * ρ := mul_pos (by grind) hρ
  have short : α / 2 * ρ ≤ 4 * ρ := mul_le_mul_of_nonneg_right (by grind) (le_of_lt hρ)
  generalize α / 2 * ρ = ℓ at *
  have near (v : ℝ) (h : (1 / 2 - v) ^ 2 = 1 / 16) :
      dist (gridPoint ℓ (1 / 2) (1 / 2)) (gridPoint ℓ (1 / 2) v) ≤ ρ := by
    refine le_trans (b := ℓ / 4) ((dist_le (by grind)).2 ?_) (by grind)
    rw [dist_gridPoint, h]
    grind
  refine ⟨⟨(0, 0), .deg0⟩, ⟨(0, 1), .deg0⟩, _, ⟨_, ?_, near (1 / 4) (by grobner)⟩,
    ⟨_, ?_, near (3 / 4) (by grobner)⟩, by decide⟩
  all_goals
    clear near
    simp only [Edge.voronoi_iff hℓ, Rhombus, Edge.along, Edge.across, Ring.intCast_zero,
      Ring.intCast_one]
    grind

theorem Refutation.exactlyKCenters : ¬ Printed.ExactlyKCenters := fun printed => by
  obtain ⟨lp, loop, vertex⟩ := townsRun_valid
  have := printed 5 _ _ _ _ _ _ towns.asPrinted towns_optimum lp loop vertex <| by
    rw [count_eq_countP (fun i => 0 < townsRun.vertex i ∧ townsRun.vertex i < 1) (by simp)]
    decide +kernel
  rw [RoundingTrace.roundUp_eq] at this
  exact absurd (show townsRun.centers.length = 3 from this) (by decide +kernel)

/-! ## Fewer than k balls -/

namespace Sample
variable {n c : Nat} [NeZero n] (s : Sample n c) {α ρ : ℝ}

/-- If every point is within ρ of the origin, G' is a star. -/
theorem star (hα : 8 < α) (large : root 1 ≤ ρ) {e} (edge : s.plane.edges α ρ e)
    (close : ∀ j, squareBetween (s.places j) (0, 0) ≤ 1 := by decide +kernel) :
    (0, 0) ∈ e.ends := by
  obtain ⟨j, -, inside⟩ := edge
  have hρ : 0 < ρ := lt_of_lt_of_le (root_pos (by decide)) large
  have near : dist (s.plane.place j) (Vertex.place (α / 2 * ρ) (0, 0)) ≤ ρ := by
    have origin : Vertex.place (α / 2 * ρ) (0, 0) = .ofRat (0, 0) := by
      simp only [Vertex.place, Point.ofRat, Real.ofRat_ofNat, Ring.intCast_zero, Point.mk.injEq]
      constructor <;> grobner
    obtain ⟨nonneg, same⟩ := dist_ofRat (s.places j) (0, 0)
    exact origin ▸ le_trans (same ▸ (root_le nonneg (by decide)).2 (close j)) large
  -- By Lemma 12, e meets both the edge to the left of the origin and the one to its right.
  have meets (f : Edge) (hf : (0, 0) ∈ f.ends) := (Proof.lemma12 α ρ e f hα hρ).1
    ⟨_, inside, _, Edge.voronoi_end (side_large hα hρ).2 hf, near⟩
  obtain ⟨v, hv, left⟩ := meets ⟨(-1, 0), .deg0⟩ (by decide)
  obtain ⟨w, hw, right⟩ := meets ⟨(0, 0), .deg0⟩ (by decide)
  have all : ∀ v ∈ (Edge.mk (-1, 0) .deg0).ends, ∀ w ∈ (Edge.mk (0, 0) .deg0).ends,
      w ∈ v.around → v = (0, 0) ∨ w = (0, 0) := by decide
  exact (all v left w right (Edge.ends_around hv hw)).elim (· ▸ hv) (· ▸ hw)

/-- A positive guess is at least 1. -/
theorem guess_large (guess : s.plane.IsGuess ρ) (pos : 0 < ρ)
    (apart : ∀ i j, i ≠ j → 1 ≤ s.places.squares i j := by decide +kernel) : root 1 ≤ ρ := by
  obtain ⟨i, j, rfl⟩ := guess
  have ne : i ≠ j := fun e => not_le.2 pos (e ▸ s.plane.metric.self i ▸ le_refl _)
  exact (s.squares i j).2 ▸ (root_le (by decide) (s.squares i j).1).2 (apart i j ne)

end Sample

theorem GridGraph.Matching.of_star {n c α ρ M W} {I : PlaneInstance n c} {G' : GridGraph I α ρ}
    (matching : G'.Matching M W) (star : ∀ e, I.edges α ρ e → (0, 0) ∈ e.ends) : M.length ≤ 1 :=
  length_le_of_partners (R := fun e v => v ∈ e.ends) (m := [(0, 0)])
    ((List.pairwise_flatMap.1 matching.disjoint).2.imp fun apart v he hf => apart v he v hf rfl)
    fun e he => ⟨_, List.mem_cons_self, star e (matching.edges e he)⟩

/-- A claim is false if it fails on a sample where the first point alone is optimal. -/
private theorem refute {claim} {n} [NeZero n] (s : Sample n 2) (asPrinted : s.plane.AsPrinted)
    (optimum : s.plane.IsOptimum (root 1)) (solution : s.plane.Solution [0] (root 1))
    (fails : ∀ α G', 8 < α → ¬ @claim n s.plane α (root 1) G') : ¬ Printed.OfSeparated @claim := by
  intro ⟨α, hα, printed⟩
  have pos : 0 < root 1 := root_pos (by decide)
  obtain ⟨G'⟩ := (Proof.graphIsSmall _ _ s.plane α _ hα pos).1
  exact fails α G' hα (printed _ _ _ G' asPrinted
    ⟨_, _, optimum, solution, List.pairwise_singleton ..⟩ optimum pos)

private theorem row_imperfect {α ρ M W} {G' : GridGraph row.plane α ρ} (hα : 8 < α)
    (large : root 1 ≤ ρ) :
    ¬ G'.Perfect 2 M W := fun perfect => by
  have := perfect.restrict.1.of_star fun _ edge => row.star hα large edge
  have := perfect.restrict.2
  omega

theorem Refutation.lemma13 : ¬ Printed.Lemma13 :=
  refute row row.asPrinted row_optimum (row.solution [0] 1)
    fun _ _ hα ⟨_, _, _, matching, (length : _ = 2)⟩ => by
    have := matching.of_star fun _ edge => row.star hα (le_refl _) edge
    omega

theorem Refutation.corollary15 : ¬ Printed.Corollary15 :=
  refute row row.asPrinted row_optimum (row.solution [0] 1) fun _ _ hα ⟨_, _, _, perfect⟩ =>
    row_imperfect hα (le_refl _) perfect

theorem Refutation.remark17 : ¬ Printed.Remark17 :=
  refute row row.asPrinted row_optimum (row.solution [0] 1)
    fun _ _ hα ⟨_, _, guess, pos, _, _, _, _, perfect, _⟩ =>
      row_imperfect hα (row.guess_large guess pos) perfect

theorem Refutation.graphExists : ¬ Printed.GraphExists :=
  refute cross cross.asPrinted cross_optimum (cross.solution [0] 1) fun _ G' hα (many : 8 ≤ _) => by
    have : G'.V.length ≤ 7 := G'.nodup.length_le_of_subset (l₂ := Vertex.around (0, 0)) fun v hv =>
      let ⟨_, edge, hv⟩ := (G'.ends v).1 hv
      Edge.ends_around (cross.star hα (le_refl _) edge) hv
    omega

/-! ## ρ = 0 -/

/-- Cost 0 needs both points of `pair`, and neither subroutine ever opens both. -/
theorem Refutation.theorem18 : ¬ Printed.Theorem18 := by
  intro ⟨α, ratio, hα, printed⟩
  obtain ⟨C, ρ, guess, ⟨few, covers⟩, returns⟩ := printed 2 _ _ pair.asPrinted pair_optimum
  rw [root_zero, Semiring.mul_zero, ← root_zero] at covers
  have both : 0 ∈ C ∧ 1 ∈ C ∧ 2 ≤ C.length := by
    have := allChoices_sound (k := 2) (by decide +kernel) few
      (test := fun C =>
        pair.demand.met (pair.places.squares.balls 0) C → 0 ∈ C ∧ 1 ∈ C ∧ 2 ≤ C.length)
    exact of_decide_eq_true this ((pair.of.covers (pair.squares.balls Rat.le_refl)).1 covers).2
  rcases returns with ⟨x, z, y, out, lp, loop, -, rfl⟩ |
    ⟨pos, k, G', M, _, _, perfect, pick, -, rfl⟩
  · by_cases pos : 0 < ρ
    · -- The two points are within 2ρ, so only one is a head.
      have far := (Proof.observation1 _ _ _ _ _ _ _ _ guess.nonneg lp loop).2.1
        0 (List.mem_filter.1 both.1).1 1 (List.mem_filter.1 both.2.1).1 (by decide)
      have near : pair.plane.d 0 1 ≤ ρ := le_trans
        ((pair.squares.balls (by decide) 0 1).2 (by decide +kernel)) (pair.guess_large guess pos)
      exact not_le.2 far (le_trans near (by clear printed; grind))
    · -- At ρ = 0, Figure 1 has no room for two centers.
      obtain rfl : ρ = root 0 := root_zero ▸ le_antisymm (not_lt.1 pos) guess.nonneg
      have needs (j : Fin 2) : 1 ≤ x j := by
        have color := lp.colors j
        have covered := lp.covered j rfl
        rw [sumWhere_congr (B := (· ∈ [j])), sumWhere_mem (by simp), sum_cons, sum_nil,
          Rat.add_zero]
          at color covered
        · exact le_trans (le_trans ((by decide +kernel : ∀ j, 1 ≤ (pair.demand.t j : Rat)) j) color)
            covered
        · exact fun i => (pair.squares.balls Rat.le_refl j i).trans
            ((by decide +kernel : ∀ j i, pair.places.squares.balls 0 j i ↔ i ∈ [j]) j i)
        · exact (by decide +kernel : ∀ j i, pair.demand.P i ∧ pair.demand.color j i ↔ i ∈ [j]) j
      have budget : x 0 + (x 1 + 0) ≤ 1 := lp.budget
      have := And.intro (needs 0) (needs 1)
      clear printed needs both few covers
      grind
  · have := perfect.restrict.1.of_star fun _ edge => pair.star hα (pair.guess_large guess pos) edge
    have := both.2.2
    rw [List.length_map] at this
    omega

/-! ## Section 4 -/

/-- In `kite`, the spare ball at (1, 0) takes the center of S, and leaves two points 2 apart. -/
theorem Refutation.case2 : ¬ Printed.Case2 := by
  intro ⟨α, hα, printed⟩
  have balls := kite.squares.balls (r := 1) (by decide)
  have near : kite.plane.d 1 0 ≤ α * root 1 := le_trans ((balls 1 0).2 (by decide +kernel)) <| by
    simpa only [Semiring.one_mul] using
      mul_le_mul_of_nonneg_right (show 1 ≤ α by clear printed; grind) (root_nonneg 1)
  obtain ⟨C, own, (few : _ ≤ 1), covers⟩ :=
    printed 5 3 kite.plane _ [0] [1] kite.asPrinted kite_optimum
    (kite.solution _ 1) (by decide) (List.pairwise_singleton ..) (by simpa using near) (by decide)
  have whole := (kite.of.covers balls).1 (PlaneInstance.covers_beside covers (le_refl _))
  have := allChoices_sound (k := 1) (by decide +kernel) few (test := fun C =>
    kite.demand.met (kite.places.squares.balls 1) (1 :: C) →
      ∃ i ∈ C, kite.places.squares.balls 1 1 i)
  obtain ⟨i, hi, removed⟩ := of_decide_eq_true this whole.2
  exact (own i hi).2 ⟨1, List.mem_cons_self, (balls 1 i).2 removed⟩

end ColorfulKCenter.Paper

import ColorfulKCenter.Theorems
/-! # No theorem is empty

Each is applied to a concrete input that meets all its hypotheses, here or in another file of this
folder. `example_5` and the refutations are examples themselves. -/
noncomputable section
namespace ColorfulKCenter.Paper.Example

-- A `def` takes its type from the theorem, so that the conclusion need not be written again.
set_option linter.defProp false

theorem alpha : (8 : ℝ) < 9 := by grind
theorem radius : 0 < root 1 := root_pos (by decide)

/-! ## Section 2, on `towns` and the run `townsRun` -/

def printed_has_optimum :=
  have printed := towns.asPrinted
  ColorfulKCenter.printed_has_optimum _ _ _ printed.centers.1 fun a => (printed.requirements a).2

def optimum_is_a_guess := ColorfulKCenter.optimum_is_a_guess _ _ _ ⟨_, _, towns.solution [0, 3] 1⟩

def onTowns {claim} (holds : AfterAlgorithm1 @claim) :=
  holds _ _ _ _ _ _ _ _ (root_nonneg 1) townsRun_valid.1 townsRun_valid.2.1

def observation_1 := onTowns ColorfulKCenter.observation_1
def observation_2 :=
  onTowns ColorfulKCenter.observation_2 3 (by decide) 4 (show townsRun.cluster 3 4 by decide)
def claim_3 := onTowns ColorfulKCenter.claim_3
def claim_4 := onTowns ColorfulKCenter.claim_4

/-- The vertex of that run is extreme, so five independent constraints are tight there. -/
def lemma_6 :=
  have feasible : Feasible (townsRun.figure2 towns.demand) townsRun.vertex := by
    unfold Feasible
    decide +kernel
  (ColorfulKCenter.lemma_6 _ _ _ _ feasible).1.1
    (extreme_of_weights (units := townsRun.units) feasible (by decide +kernel))

def lemma_7 :=
  ColorfulKCenter.lemma_7 _ _ _ _ _ _ _ _ (root_nonneg 1) townsRun_valid.2.1 townsRun_valid.2.2

/-- The run may as well begin with the point 1, which ties with the point 0. -/
def rounding_never_sticks :=
  ((ColorfulKCenter.rounding_never_sticks _ _ _ _ _ (root_nonneg 1)).1 _ _ townsRun_valid.1).1 [1]
    ⟨⟨rfl, fun i _ => (by decide +kernel : ∀ i, townsRun.z i ≤ townsRun.z 1) i⟩, trivial⟩

def rounding_at_any_radius :=
  (ColorfulKCenter.rounding_at_any_radius _ _ Rat _ _ (root_nonneg 1)).2
    ⟨_, towns.solution [0, 3] 1⟩

def theorem_8 := ColorfulKCenter.theorem_8 _ ℝ _ _ towns_optimum
def lemma_9 := (ColorfulKCenter.lemma_9 _ _ ℝ _).2 _ kite_optimum

/-! ## Section 3, with α = 9 -/

/-- One center does not cover `street`, and any two are within 3 of each other. -/
theorem street_crowded : ¬ street.plane.IsSeparated 9 := by
  intro ⟨C, ρ, optimum, solution, separated⟩
  obtain rfl : ρ = root 1 :=
    le_antisymm (optimum.2 _ _ (street.solution [0, 2] 1)) (street_optimum.2 _ _ solution)
  have met := ((street.of.covers (street.squares.balls (by decide))).1 solution.2).2
  match C, separated with
  | [], _ => exact absurd met (by decide +kernel)
  | [i], _ =>
    exact (by decide +kernel : ∀ i, ¬ street.demand.met (street.places.squares.balls 1) [i]) i met
  | i :: j :: _, .cons far _ =>
    refine not_le.2 (far j List.mem_cons_self) ?_
    rw [show 9 * root 1 = _ from root_mul (a := 9) (by decide) (by decide)]
    exact (street.squares.balls (by decide +kernel) i j).2
      ((by decide +kernel : ∀ i j, street.places.squares.balls (9 * 9 * 1) i j) i j)

def ratio_is_18 := ColorfulKCenter.ratio_is_18.2 8 _ (by grind) (le_refl _) radius
def ratio_exceeds_17 := ColorfulKCenter.ratio_exceeds_17 ℝ 9 alpha
def lemma_11 := ColorfulKCenter.lemma_11 _ ℝ _ 9 _ (by grind) street_optimum street_crowded
def voronoi_is_rhombus := ColorfulKCenter.voronoi_is_rhombus _ ⟨(0, 0), .deg0⟩ ⟨0, 0⟩ radius
def lemma_12 :=
  (ColorfulKCenter.lemma_12 9 _ ⟨(0, 0), .deg0⟩ ⟨(0, 0), .deg60⟩ alpha radius).2 (by decide)

/-- The two towns are 20 apart. -/
theorem towns_separated : towns.plane.Separated 9 [0, 3] (root 1) := by
  refine List.pairwise_pair.2 (not_le.1 fun near => ?_)
  rw [show 9 * root 1 = _ from root_mul (a := 9) (by decide) (by decide)] at near
  exact absurd ((towns.squares.balls (by decide +kernel) 0 3).1 near) (by decide +kernel)

def graph_is_small := ColorfulKCenter.graph_is_small _ _ towns.plane 9 _ alpha radius
def G' : GridGraph towns.plane 9 (root 1) := Classical.choice graph_is_small.1

def lemma_13 :=
  ColorfulKCenter.lemma_13 _ _ _ _ _ G' _ alpha radius (towns.solution [0, 3] 1) towns_separated

def corollary_15 :=
  ColorfulKCenter.corollary_15 _ _ _ _ _ G' _ alpha radius (towns.solution [0, 3] 1) towns_separated

/-- A matching of two edges extends to a perfect one, which leads back to it. -/
theorem observation_14 : ∃ M W, G'.Perfect 2 M W ∧ (gridEdges M).length = 2 := by
  obtain ⟨M', _, -, matching, -, length⟩ := lemma_13
  obtain ⟨extend, restrict⟩ := ColorfulKCenter.observation_14 _ _ _ _ _ G' 2 _
  obtain ⟨M, perfect, -⟩ := extend M' matching (length fun _ _ => rfl)
  exact ⟨M, _, perfect, (restrict M perfect).2⟩

theorem lemma_16 : ∃ M C, towns.plane.placeCenters 9 (root 1) M C ∧ C.length = 2 := by
  obtain ⟨k, M, totals, wanted, perfect, -, length⟩ := corollary_15
  obtain ⟨⟨C, placed⟩, all⟩ :=
    ColorfulKCenter.lemma_16 _ _ _ _ _ G' k M totals alpha radius perfect fun a => (wanted a).2
  exact ⟨M, C, placed, (all C placed).2.1.trans (length fun _ _ => rfl)⟩

theorem radius_zero : ∃ L, pair.plane.Guarantees (pair.plane.knapsack L) 2 0 :=
  have ⟨⟨L, locations⟩, all⟩ := ColorfulKCenter.radius_zero _ _ pair.plane.toInstance
  ⟨L, all L locations ⟨_, root_zero ▸ pair.solution [0, 1] 0⟩⟩

def remark_17 :=
  ColorfulKCenter.remark_17 _ _ _ 9 _ _ alpha (towns.solution [0, 3] 1) towns_separated
def theorem_18 := ColorfulKCenter.theorem_18 _ ℝ _ 9 _ alpha (by decide : 1 ≤ 3) towns_optimum

def theorem_18_uncorrected :=
  ColorfulKCenter.theorem_18_uncorrected _ ℝ row.plane 9 _ alpha (fun _ => rfl) row_optimum radius

def ratio_at_most :=
  ColorfulKCenter.ratio_at_most _ ℝ row.plane 9 _ alpha (fun _ => rfl) row_optimum radius

/-! ## Three colors, on `kite` -/

def many_colors := ColorfulKCenter.many_colors _ _ ℝ _ 9 _ alpha (by decide : 1 ≤ 2) kite_optimum
def repair := ColorfulKCenter.repair _ _ ℝ _ 9 _ alpha (by decide : 1 ≤ 2) kite_optimum

/-- `kite`, with a weight of 1/2 for each point in its own color. -/
def weighted : Ratio3.Weighted 5 3 Rat where
  d := kite.plane.d
  metric := kite.plane.metric
  weight a j := if kite.demand.color a j then 1 / 2 else 0
  nonneg := by decide +kernel
  t a := kite.demand.t a / 2
  k := 2
  exempt := 2

theorem ratio_3 : ∃ choose C, weighted.method choose C ∧ weighted.Solution (3 * root 1) C := by
  have solution : weighted.Solution (root 1) [0, 1] := ⟨root_nonneg 1, Nat.le_refl 2, fun a => by
    have all j : weighted.balls (root 1) [0, 1] j :=
      ((by decide +kernel : ∀ j, ∃ p ∈ [0, 1], kite.places.squares.balls 1 p j) j).imp fun p =>
        And.imp_right (kite.squares.balls (by decide) p j).2
    rw [Ratio3.Weighted.amount, sumWhere_filter (fun _ => true) (by simp [all])]
    revert a
    decide +kernel⟩
  obtain ⟨⟨choose, valid⟩, all⟩ := ColorfulKCenter.ratio_3 _ _ _ weighted (by decide)
  obtain ⟨-, ⟨C, returns⟩, good⟩ := all choose valid _ _ solution
  exact ⟨choose, C, returns, good C returns⟩

end ColorfulKCenter.Paper.Example

import ColorfulKCenter.Checker.Sums
/-! A leaf of a proof, and why one that holds leaves no solution in its case. -/
namespace ColorfulKCenter.Checker

/-- A linear row: the coefficients of the new centers add up to at least the value. -/
structure Case where
  coefficient : Nat → Rat
  value : Rat

def Case.Holds (c : Case) (centers : List Nat) : Prop := c.value ≤ sum centers c.coefficient

/-- The multipliers. Those of a quota are for its least and for its most. -/
structure Leaf where
  colors : String → Nat
  points : Nat → Nat
  splits : List Nat
  quotas : String → Nat × Nat
  budget : Nat
  /-- Sites, each with the multiplier of the case that it has at most one center. -/
  sites : List (Nat × Nat)

variable (I : Instance) (near : Nat → Nat → Bool) (leaf : Leaf) (cases : List (Case × Nat))

def Leaf.price (j : Nat) : Rat :=
  ∑ color ∈ I.colors, leaf.colors color.name * color.weights.getD j 0

def Leaf.demand : Rat :=
  ∑ color ∈ I.colors, leaf.colors color.name * color.required + ∑ c ∈ cases, c.2 * c.1.value

/-- The points with a multiplier, each with it. -/
def Leaf.support : List (Nat × Nat) :=
  ((List.range I.points).map fun j => (j, leaf.points j)).filter (·.2 != 0)

def inBall (support : List (Nat × Nat)) (i : Nat) : Nat :=
  support.foldl (fun total (j, y) => if near j i then total + y else total) 0

def bonus (i : Nat) : Rat := ∑ c ∈ cases, c.2 * c.1.coefficient i

def bestScore (support : List (Nat × Nat)) : Rat :=
  (List.range I.sites).foldl (fun best i => max best (inBall near support i + bonus cases i)) 0

def Leaf.supply : Rat :=
  ∑ j ∈ List.range I.points, max 0 (leaf.price I j - leaf.points j) +
    I.k * bestScore I near cases (leaf.support I)

/-- No existing center covers a point with a multiplier. -/
abbrev Leaf.Unserved : Prop := ∀ p ∈ leaf.support I, ∀ i ∈ I.existing, near p.1 i = false

theorem inBall_eq (i : Nat) : (inBall near (leaf.support I) i : Rat) =
    ∑ j ∈ List.range I.points, (if near j i then (leaf.points j : Rat) else 0) := by
  have general (l : List Nat) (start : Nat) :
      ((((l.map fun j => (j, leaf.points j)).filter (·.2 != 0)).foldl
        (fun total (j, y) => if near j i then total + y else total) start : Nat) : Rat) =
      start + ∑ j ∈ l, (if near j i then (leaf.points j : Rat) else 0) := by
    induction l generalizing start with
    | nil => simp; grind
    | cons j l ih =>
      by_cases zero : leaf.points j = 0 <;> by_cases inside : near j i <;>
        simp [zero, inside, ih] <;> grind
  rw [inBall, Leaf.support, general]
  grind

variable {I near leaf cases} {centers : List Nat} {radius : Rat}

/-- The colors' part of the demand is at most the price of the covered points. -/
theorem colors_le (covers : I.Covers centers radius) :
    ∑ color ∈ I.colors, leaf.colors color.name * color.required ≤
      ∑ j ∈ List.range I.points, (if I.Reaches centers radius j then leaf.price I j else 0) := by
  refine Rat.le_trans
    (sum_le fun c hc => Rat.mul_le_mul_of_nonneg_left (covers c hc) Rat.natCast_nonneg) ?_
  simp only [mul_sum]
  rw [sum_comm]
  refine sum_le fun j _ => ?_
  split <;> simp [Leaf.price]

/-- The multiplier of a covered point is in the ball of some new center. -/
theorem prices_le (unserved : leaf.Unserved I near)
    (reach : ∀ j i, ∀ d ∈ I.space.squaredDistance j i, d ≤ radius → near j i) :
    ∑ j ∈ List.range I.points, (if I.Reaches centers radius j then leaf.price I j else 0) ≤
      ∑ j ∈ List.range I.points, max 0 (leaf.price I j - leaf.points j) +
        ∑ i ∈ centers, (inBall near (leaf.support I) i : Rat) := by
  simp only [inBall_eq]
  rw [sum_comm, ← sum_add]
  refine sum_le fun j point => ?_
  have each : ∀ i ∈ centers, 0 ≤ (if near j i then (leaf.points j : Rat) else 0) :=
    fun i _ => by split; exact Rat.natCast_nonneg; exact Rat.le_refl
  have := sum_nonneg each
  split
  next reached =>
    obtain ⟨i, center, d, distance, within⟩ := reached
    have inside := reach j i d distance within
    rcases List.mem_append.1 center with new | existing
    · have := le_sum each new
      rw [if_pos inside] at this
      grind
    · have zero : leaf.points j = 0 := Classical.byContradiction fun positive => by
        have member : (j, leaf.points j) ∈ leaf.support I :=
          List.mem_filter.2 ⟨List.mem_map_of_mem point, by simpa⟩
        simp [unserved _ member i existing] at inside
      have : (leaf.points j : Rat) = 0 := by simp [zero]
      grind
  next => grind

theorem cases_le (hold : ∀ c ∈ cases, c.1.Holds centers) :
    ∑ c ∈ cases, c.2 * c.1.value ≤ ∑ i ∈ centers, bonus cases i := by
  unfold bonus
  rw [sum_comm]
  refine sum_le fun c hc => ?_
  rw [← mul_sum]
  exact Rat.mul_le_mul_of_nonneg_left (hold c hc) Rat.natCast_nonneg

theorem scores_le (few : centers.length ≤ I.k) (sites : ∀ i ∈ centers, i < I.sites) (support) :
    ∑ i ∈ centers, (inBall near support i + bonus cases i) ≤
      I.k * bestScore I near cases support := by
  obtain ⟨nonneg, best⟩ :=
    le_foldl_max (fun i => inBall near support i + bonus cases i) (List.range I.sites) 0
  refine Rat.le_trans (sum_le fun i hi => best i (List.mem_range.2 (sites i hi))) ?_
  rw [sum_const]
  exact Rat.mul_le_mul_of_nonneg_right (Rat.natCast_le_natCast.2 few) nonneg

/-- A solution in the leaf's cases, whose balls are within `near`, supplies the demand. -/
theorem demand_le_supply (solution : I.Solution centers radius)
    (reach : ∀ j i, ∀ d ∈ I.space.squaredDistance j i, d ≤ radius → near j i)
    (unserved : leaf.Unserved I near) (hold : ∀ c ∈ cases, c.1.Holds centers) :
    leaf.demand I cases ≤ leaf.supply I near cases := by
  obtain ⟨_, few, ⟨_, sites, _⟩, covers⟩ := solution
  have := colors_le (leaf := leaf) covers
  have := prices_le (centers := centers) unserved reach
  have := cases_le hold
  have := scores_le (near := near) (cases := cases) few (fun i hi => (sites i hi).1)
    (leaf.support I)
  rw [sum_add] at this
  unfold Leaf.demand Leaf.supply
  grind

end ColorfulKCenter.Checker

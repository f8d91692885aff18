import ColorfulKCenter.Proofs.Planar
import ColorfulKCenter.Traces.Rounding
/-! The small instances of the errata and the examples. Lean's kernel finds their optima by trying
every choice of centers. -/
namespace ColorfulKCenter.Paper

variable {n c : Nat}

/-- Every list of at most k points passes the test. -/
def allChoices : Nat → (Centers n → Bool) → Bool
  | 0, test => test []
  | k + 1, test => test [] && (List.finRange n).all fun i => allChoices k fun C => test (i :: C)

theorem allChoices_sound {k} {test : Centers n → Bool} (h : allChoices k test) {C : Centers n}
    (few : C.length ≤ k) : test C := by
  induction k generalizing test C with
  | zero => rwa [List.length_eq_zero_iff.1 (Nat.le_zero.1 few)]
  | succ k ih =>
    simp only [allChoices, Bool.and_eq_true, List.all_eq_true] at h
    match C with
    | [] => exact h.1
    | i :: C => exact ih (h.2 i (List.mem_finRange i)) (Nat.le_of_succ_le_succ few)

/-- Points in the plane, each with its coordinates and its color. -/
structure Sample (n c : Nat) where
  points : Vector ((Rat × Rat) × Fin c) n
  t : Vector Nat c
  k : Nat

namespace Sample
variable [NeZero n] (s : Sample n c)

def places : Places n := fun j => s.points[j].1
def demand : Demand n c := ⟨fun _ => true, fun a j => s.points[j].2 = a, (s.t[·]), s.k⟩
noncomputable def plane : PlaneInstance n c := s.demand.inPlane s.places

theorem of : s.demand.Of s.plane.toInstance := s.demand.of_inPlane _
theorem squares : s.places.squares.Of s.plane.toInstance := s.demand.squares_inPlane _

theorem asPrinted (h : (∀ i j, i ≠ j → 0 < s.places.squares i j) ∧
    (∀ a, 1 ≤ s.demand.t a ∧ s.demand.t a ≤ s.demand.amount a fun _ => true) ∧ 1 ≤ s.k ∧
      s.k ≤ n := by
      decide +kernel) : s.plane.AsPrinted where
  whole _ := rfl
  distinct i j ne := (s.squares i j).2 ▸ root_pos (h.1 i j ne)
  partition j := ⟨s.points[j].2, fun _ => decide_eq_true_iff.trans eq_comm⟩
  requirements a := by
    rw [Instance.classSize, s.of.amount a (fun _ => true) (by simp)]
    exact h.2.1 a
  centers := h.2.2

theorem solution (C : Centers n) (r : Rat)
    (h : 0 ≤ r ∧ C.length ≤ s.k ∧ s.demand.met (s.places.squares.balls r) C := by decide +kernel) :
    s.plane.Solution C (root r) :=
  ⟨h.2.1, (s.of.covers (s.squares.balls h.1)).2 ⟨root_nonneg r, h.2.2⟩⟩

/-- C is a solution at √r, and no choice of centers does with the open balls of that radius. -/
theorem optimum (C : Centers n) (r : Rat)
    (h : (0 ≤ r ∧ C.length ≤ s.k ∧ s.demand.met (s.places.squares.balls r) C) ∧
      allChoices s.k (!s.demand.met (s.places.squares · · < r) ·) := by decide +kernel) :
    s.plane.IsOptimum (root r) := by
  refine ⟨⟨C, s.solution C r h.1⟩, fun C' ρ ⟨few, _, covers⟩ => not_lt.1 fun smaller => ?_⟩
  have fails := allChoices_sound h.2 few
  simp only [Demand.met, Bool.not_eq_true', decide_eq_false_iff_not] at fails
  refine fails fun a => Nat.le_trans (covers a) ?_
  rw [← s.of.amount a _ fun _ => .rfl]
  refine Instance.amount_mono a fun j _ ⟨i, hi, near⟩ =>
    List.any_eq_true.2 ⟨i, hi, decide_eq_true ?_⟩
  rw [← not_le, ← root_le h.1.1 (s.squares i j).1, ← (s.squares i j).2, not_le]
  exact lt_of_le_of_lt near smaller

end Sample

/-- Three in a row, all required, with k = 2. The middle one alone is optimal. -/
def row : Sample 3 2 := ⟨#v[((0, 0), 1), ((-1, 0), 0), ((1, 0), 0)], #v[2, 1], 2⟩

/-- A cross, all required, with k = 4. The middle one alone is optimal. -/
def cross : Sample 5 2 :=
  ⟨#v[((0, 0), 0), ((1, 0), 0), ((-1, 0), 0), ((0, 1), 1), ((0, -1), 1)], #v[3, 2], 4⟩

/-- A red and a blue point, with k = 2. -/
def pair : Sample 2 2 := ⟨#v[((0, 0), 0), ((1, 0), 1)], #v[1, 1], 2⟩

/-- Three colors, all required, with k = 2. The first two points are optimal. -/
def kite : Sample 5 3 :=
  ⟨#v[((0, 0), 0), ((1, 0), 1), ((2, 0), 2), ((0, 1), 0), ((0, -1), 1)], #v[2, 2, 1], 2⟩

/-- Three red points, all required, and far from them two blue ones, of which one is. -/
def towns : Sample 5 2 :=
  ⟨#v[((0, 0), 0), ((-1, 0), 0), ((1, 0), 0), ((20, 0), 1), ((21, 0), 1)], #v[3, 1], 3⟩

/-- Four in a row, all required, with k = 2. Every optimal solution has two centers close by. -/
def street : Sample 4 2 := ⟨#v[((0, 0), 0), ((1, 0), 1), ((2, 0), 0), ((3, 0), 1)], #v[2, 2], 2⟩

theorem row_optimum : row.plane.IsOptimum (root 1) := row.optimum [0] 1
theorem cross_optimum : cross.plane.IsOptimum (root 1) := cross.optimum [0] 1
theorem pair_optimum : pair.plane.IsOptimum (root 0) := pair.optimum [0, 1] 0
theorem kite_optimum : kite.plane.IsOptimum (root 1) := kite.optimum [0, 1] 1
theorem towns_optimum : towns.plane.IsOptimum (root 1) := towns.optimum [0, 3] 1
theorem street_optimum : street.plane.IsOptimum (root 1) := street.optimum [0, 2] 1

/-- A run on `towns` at ρ = 1, which takes the red cluster whole and half of the blue one. -/
def townsRun : RoundingTrace 5 where
  x := (#v[1, 0, 0, 1 / 2, 0][·])
  z := (#v[1, 1, 1, 1 / 2, 1 / 2][·])
  heads := [0, 3]
  cluster i j := (i < 3) = (j < 3)
  opening := (#v[1, 0, 0, 1 / 2, 0][·])
  vertex := (#v[1, 0, 0, 1 / 2, 0][·])
  dual := [(3, -3)]
  units := (#v[[(3, -1)], [(4, 1)], [(6, 1)], [(1, 1 / 2)], [(10, 1)]][·])

theorem townsRun_valid : towns.plane.Figure1 (root 1) townsRun.x townsRun.z ∧
    towns.plane.Algorithm1 (root 1) townsRun.x townsRun.z townsRun.out ∧
    towns.plane.OptimalVertex townsRun.out townsRun.vertex :=
  RoundingTrace.sound towns.of towns.squares (by decide +kernel)

end ColorfulKCenter.Paper

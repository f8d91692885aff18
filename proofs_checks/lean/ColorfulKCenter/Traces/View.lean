import ColorfulKCenter.Proofs.Rounding
import ColorfulKCenter.Proofs.Voronoi
import ColorfulKCenter.Statements.Runs
/-! Instances in a form that Lean can compute with. Distances are real, but their squares are
rational, and those decide which points a ball holds. -/
namespace ColorfulKCenter.Paper
open Lean.Grind

variable {n c : Nat}

theorem root_nonneg (q : Rat) : 0 ≤ root q := sqrt_nonneg _

theorem root_square {q : Rat} (hq : 0 ≤ q) : root q ^ 2 = Real.ofRat q :=
  sqrt_square (Real.ofRat_le.2 hq)

theorem root_le {p q : Rat} (hp : 0 ≤ p) (hq : 0 ≤ q) : root p ≤ root q ↔ p ≤ q := by
  rw [root, sqrt_le (Real.ofRat_le.2 hp) (root_nonneg q), root_square hq, Real.ofRat_le]

theorem root_mul {a q : Rat} (ha : 0 ≤ a) (hq : 0 ≤ q) :
    Real.ofRat a * root q = root (a * a * q) := by
  have same : (Real.ofRat a * root q) ^ 2 = root (a * a * q) ^ 2 := by
    rw [CommSemiring.mul_pow, root_square hq,
      root_square (Rat.mul_nonneg (Rat.mul_nonneg ha ha) hq),
      Semiring.pow_two]
    rfl
  exact le_antisymm (le_of_square_le (root_nonneg _) (same ▸ le_refl _))
    (le_of_square_le (mul_nonneg (Real.ofRat_le.2 ha) (root_nonneg q)) (same ▸ le_refl _))

theorem root_zero : root 0 = 0 := eq_zero_of_square_le (root_square Rat.le_refl ▸ le_refl _)

theorem root_pos {q : Rat} (hq : 0 < q) : 0 < root q := by
  rwa [← root_zero, ← not_le, root_le (Rat.le_of_lt hq) Rat.le_refl, not_le]

def Demand.amount (D : Demand n c) (a : Fin c) (A : Fin n → Bool) : Nat :=
  (List.finRange n).countP fun j => D.P j && D.color a j && A j

theorem Demand.Of.amount {D : Demand n c} {I} (of : D.Of I) (a) {A : Set (Fin n)} (p : Fin n → Bool)
    (same : ∀ j, A j ↔ p j) : I.amount a A = D.amount a p :=
  count_eq_countP _ fun j => by simp [of.P, of.color, same, and_assoc]

/-- Which points a ball holds. -/
abbrev Balls (n : Nat) := Fin n → Fin n → Bool

def Balls.Of (near : Balls n) (I : Instance n c) (ρ : ℝ) : Prop := ∀ i j, I.d i j ≤ ρ ↔ near i j

/-- The balls around C meet the requirements. -/
def Demand.met (D : Demand n c) (near : Balls n) (C : Centers n) : Bool :=
  ∀ a, D.t a ≤ D.amount a fun j => C.any (near · j)

theorem Demand.Of.covers {D : Demand n c} {I near ρ C} (of : D.Of I) (balls : Balls.Of near I ρ) :
    I.Covers C ρ ↔ 0 ≤ ρ ∧ D.met near C := by
  rw [met, decide_eq_true_eq, Instance.Covers, of.t]
  refine and_congr_right' (forall_congr' fun a => ?_)
  rw [of.amount a (fun j => C.any (near · j)) fun j => by simp [Instance.balls, balls _ j]]

/-- The balls of radius √r. -/
def Squares.balls (square : Squares n) (r : Rat) : Balls n := fun i j => square i j ≤ r

theorem Squares.Of.balls {square : Squares n} {I : Instance n c} (of : square.Of I)
    {r} (hr : 0 ≤ r) :
    (square.balls r).Of I (root r) := fun i j => by
  rw [(of i j).2, root_le (of i j).1 hr, Squares.balls, decide_eq_true_eq]

theorem Squares.Of.double {square : Squares n} {I : Instance n c} (of : square.Of I)
    {r} (hr : 0 ≤ r) :
    (square.balls (2 * 2 * r)).Of I (2 * root r) :=
  (root_mul (a := 2) (by decide) hr : 2 * root r = _) ▸ of.balls (by grind)

/-- The last part is the triangle inequality, squared twice. -/
def Squares.isMetric (square : Squares n) : Bool :=
  ∀ i j, 0 ≤ square i j ∧ square i i = 0 ∧ square i j = square j i ∧ ∀ l,
    let excess := square i l - square i j - square j l
    excess ≤ 0 ∨ excess * excess ≤ 2 * 2 * (square i j * square j l)

theorem root_triangle {a b c : Rat} (ha : 0 ≤ a) (hb : 0 ≤ b) (hc : 0 ≤ c)
    (h : a - b - c ≤ 0 ∨ (a - b - c) * (a - b - c) ≤ 2 * 2 * (b * c)) :
    root a ≤ root b + root c := by
  have signs := And.intro (root_nonneg b) (root_nonneg c)
  have product := mul_nonneg signs.1 signs.2
  have squares := And.intro (root_square ha) (And.intro (root_square hb) (root_square hc))
  have excess : Real.ofRat (a - b - c) ≤ 2 * (root b * root c) := by
    rcases h with h | h
    · exact le_trans (b := 0) (Real.ofRat_le.2 h) (by grind only)
    refine le_of_square_le (by grind only) (le_trans (le_trans ?_ (Real.ofRat_le.2 h)) ?_) <;>
      simp only [Real.ofRat_mul, show Real.ofRat 2 = 2 from rfl, ← squares.2.1, ← squares.2.2] <;>
      grind only
  refine le_of_square_le (by grind only) ?_
  simp only [Real.ofRat_sub, ← squares.1, ← squares.2.1, ← squares.2.2] at excess
  clear h squares
  grind only

theorem Squares.exists_instance {square : Squares n} (D : Demand n c) (nonempty : 0 < n)
    (metric : square.isMetric) : ∃ I, D.Of I ∧ square.Of I :=
  have h := decide_eq_true_iff.1 metric
  ⟨⟨fun i j => root (square i j),
    ⟨fun i => (h i i).2.1 ▸ root_zero, fun i j => congrArg root (h i j).2.2.1,
      fun i j l => root_triangle (h i l).1 (h i j).1 (h j l).1 ((h i j).2.2.2 l)⟩,
    nonempty, (D.P ·), (D.color · ·), D.t, D.k⟩,
    ⟨fun _ => .rfl, fun _ _ => .rfl, rfl, rfl⟩, fun i j => ⟨(h i j).1, rfl⟩⟩

/-- Each step's name, and whether a run follows it. -/
abbrev Checks := List (String × Bool)

/-- From "every step is followed", get one fact for each step. -/
scoped macro "split_checks " definition:ident " at " h:ident : tactic =>
  `(tactic| simp only [$definition:ident, List.append_eq, List.all_append, List.all_cons,
    List.all_nil, Bool.and_true, Bool.and_eq_true, decide_eq_true_eq, List.isPerm_iff] at $h:ident)

/-! ## Points with rational coordinates -/

def squareBetween (p q : Rat × Rat) : Rat := (p.1 - q.1) * (p.1 - q.1) + (p.2 - q.2) * (p.2 - q.2)

def Places.squares (place : Places n) : Squares n := fun i j => squareBetween (place i) (place j)

theorem dist_ofRat (p q : Rat × Rat) :
    0 ≤ squareBetween p q ∧ dist (.ofRat p) (.ofRat q) = root (squareBetween p q) := by
  have := And.intro (square_nonneg (p.1 - q.1)) (square_nonneg (p.2 - q.2))
  refine ⟨by grind [squareBetween], congrArg sqrt ?_⟩
  simp only [squareBetween, Real.ofRat_add, Real.ofRat_mul, Real.ofRat_sub, Semiring.pow_two,
    Point.ofRat]

theorem Places.Of.squares {place : Places n} {I : PlaneInstance n c} (of : place.Of I) :
    place.squares.Of I.toInstance := fun i j => by
  rw [I.euclidean, of i, of j]
  exact dist_ofRat _ _

noncomputable def Demand.inPlane [NeZero n] (D : Demand n c) (place : Places n) :
    PlaneInstance n c where
  d i j := dist (.ofRat (place i)) (.ofRat (place j))
  metric := ⟨fun _ => dist_self _, fun _ _ => dist_comm _ _, fun _ _ _ => dist_triangle _ _ _⟩
  nonempty := Nat.pos_of_neZero n
  P j := D.P j
  color a j := D.color a j
  t := D.t
  k := D.k
  place i := .ofRat (place i)
  euclidean _ _ := rfl

theorem Demand.of_inPlane [NeZero n] (D : Demand n c) (place) : D.Of (D.inPlane place).toInstance :=
  ⟨fun _ => .rfl, fun _ _ => .rfl, rfl, rfl⟩

theorem Demand.squares_inPlane [NeZero n] (D : Demand n c) (place : Places n) :
    place.squares.Of (D.inPlane place).toInstance := fun _ _ => dist_ofRat _ _

end ColorfulKCenter.Paper

import ColorfulKCenter.Foundations.RealField
/-! The real numbers ℝ. They are an `OrderedField` in which every bounded set has a least upper
bound (`Real.complete`). That determines them, so their construction need not be read. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind Classical Cauchy

scoped notation "ℝ" => Real

instance : OrderedField ℝ := {}

namespace Real

theorem ofRat_le {p q} : ofRat p ≤ ofRat q ↔ p ≤ q := by rw [← not_lt, ← not_lt, ofRat_lt]
theorem ofRat_add (p q) : ofRat (p + q) = ofRat p + ofRat q := rfl
theorem ofRat_mul (p q) : ofRat (p * q) = ofRat p * ofRat q := rfl
theorem ofRat_sub (p q) : ofRat (p - q) = ofRat p - ofRat q := ext (by grind)
theorem ofRat_ofNat (m : Nat) : ofRat (no_index (OfNat.ofNat m)) = OfNat.ofNat m := rfl
theorem ofRat_intCast (m : Int) : ofRat m = m := rfl

/-- Step down by ε from a rational at which `U` holds, until it fails. -/
private theorem exists_last {U : Rat → Prop} {low high ε : Rat} (hε : 0 < ε) (start : U high)
    (bounded : ∀ q, U q → low < q) : ∃ q, U q ∧ ¬ U (q - ε) := by
  refine byContradiction fun never => ?_
  have all (m : Nat) : U (high - m * ε) := by
    induction m with
    | zero => rwa [show high - (0 : Nat) * ε = high by grind]
    | succ m ih =>
      rw [show high - (m + 1 : Nat) * ε = high - m * ε - ε by grind]
      exact byContradiction fun fails => never ⟨_, ih, fails⟩
  obtain ⟨m, _⟩ := archimedes (high - low) hε
  have := bounded _ (all m)
  clear all never bounded
  grind

/-- A set with a member and an upper bound has a least upper bound. It is the limit of rational
upper bounds that are ever closer to failing. -/
theorem complete (S : ℝ → Prop) {a b} (ha : S a) (hb : ∀ x, S x → x ≤ b) :
    ∃ s, (∀ x, S x → x ≤ s) ∧ ∀ u, (∀ x, S x → x ≤ u) → s ≤ u := by
  obtain ⟨U, hU⟩ : ∃ U : Rat → Prop, ∀ q, U q ↔ ∀ x, S x → x ≤ ofRat q := ⟨_, fun _ => .rfl⟩
  have below {p q} (upper : U q) (no : ¬ U p) : p < q := ofRat_lt.1 <| not_le.1 fun h =>
    no ((hU p).2 fun x s => le_trans ((hU q).1 upper x s) h)
  obtain ⟨high, isHigh, -⟩ := dense (show b < b + 1 by grind)
  obtain ⟨low, -, isLow⟩ := dense (show a - 1 < a by grind)
  obtain ⟨e, pos, tiny⟩ := exists_tiny
  obtain ⟨f, hf⟩ := skolem.1 fun m => exists_last (pos m)
    ((hU high).2 fun x s => le_trans (hb x s) (le_of_lt isHigh))
    fun q upper => below upper fun u => not_le.2 isLow ((hU low).1 u a ha)
  have cauchy : IsCauchy f := fun ε hε => by
    obtain ⟨N, small⟩ := tiny ε hε
    refine ⟨f N, N, fun m late => ?_⟩
    have := And.intro (small m late) (small N (Nat.le_refl _))
    have := And.intro (below (hf m).1 (hf N).2) (below (hf N).1 (hf m).2)
    clear small hf tiny below hU
    grind [Small]
  refine ⟨mk f cauchy, fun x s => not_lt.1 fun h => ?_, fun u hu => not_lt.1 fun h => ?_⟩
  all_goals obtain ⟨q, left, right⟩ := dense h
  · obtain ⟨δ, _, gap⟩ := mk_lt.1 left
    refine (gap.imp fun m _ => ?_).out
    have := below (hf m).1 fun u => not_le.2 right ((hU q).1 u x s)
    clear hf tiny below hU
    grind
  · obtain ⟨δ, hδ, gap⟩ := mk_lt.1 right
    refine ((gap.and (tiny δ hδ)).imp fun m _ => ?_).out
    have := below ((hU q).2 fun x s => le_trans (hu x s) (le_of_lt left)) (hf m).2
    clear hf tiny below hU
    grind

theorem exists_floor (x : ℝ) : ∃ m : Int, (m : ℝ) ≤ x ∧ x ≤ m + 1 := by
  obtain ⟨q, _, _⟩ := dense (show x - 1 < x by grind)
  have low : ((q.floor : Int) : ℝ) ≤ ofRat q := ofRat_le.2 (Rat.floor_le q)
  have high : ofRat q < ((q.floor + 1 : Int) : ℝ) := ofRat_lt.2 (Rat.lt_floor_add_one q)
  rw [Ring.intCast_add, Ring.intCast_one] at high
  by_cases x ≤ (q.floor : ℝ) + 1
  · exact ⟨q.floor, by grind⟩
  · exact ⟨q.floor + 1, by rw [Ring.intCast_add, Ring.intCast_one]; grind⟩

/-- The root is the least upper bound r of {x | x² ≤ a}. If r² were not a, a small step from r
would give a smaller upper bound, or a greater member. -/
theorem exists_root {a : ℝ} (ha : 0 ≤ a) : ∃ r, 0 ≤ r ∧ r ^ 2 = a := by
  obtain ⟨r, upper, least⟩ := complete (fun x => x * x ≤ a) (a := 0) (b := a + 1) (by grind)
    fun x h => le_of_square_le (by grind) (by have := mul_nonneg ha ha; grind)
  have hr := upper 0 (by grind)
  have := mul_nonneg hr hr
  refine ⟨r, hr, ?_⟩
  rw [Semiring.pow_two]
  refine le_antisymm (not_lt.1 fun big => ?_) (not_lt.1 fun small => ?_)
  · have pos : 0 < r := not_le.1 fun h => by
      have := OrderedRing.mul_nonpos_of_nonpos_of_nonneg h hr
      grind
    obtain ⟨h, hh, _⟩ := exists_quotient (p := r * r - a) (q := 2 * r) (by grind) (by grind)
    have := mul_pos hh hh
    have : h ≤ r := (Field.IsOrdered.mul_le_mul_iff_of_pos_right pos).1 (by grind)
    have := least (r - h) fun x hx => le_of_square_le (by grind) (by clear upper least; grind)
    grind
  · obtain ⟨h, hh, _⟩ := exists_quotient (p := a - r * r) (q := 2 * r + a + 1) (by grind) (by grind)
    have := And.intro (mul_nonneg (le_of_lt hh) hr) (mul_nonneg (le_of_lt hh) ha)
    have := mul_le_mul_of_nonneg_left (a := h) (b := a + 1) (by clear upper; grind) (le_of_lt hh)
    have := upper (r + h) (by clear upper least; grind)
    grind

end Real

/-- The square root, of a number that is not negative. -/
@[irreducible] def sqrt (a : ℝ) : ℝ := if h : 0 ≤ a then (Real.exists_root h).choose else 0

theorem sqrt_nonneg (a : ℝ) : 0 ≤ sqrt a := by
  unfold sqrt
  split
  next h => exact (Real.exists_root h).choose_spec.1
  next => exact le_refl _

theorem sqrt_square {a : ℝ} (h : 0 ≤ a) : sqrt a ^ 2 = a := by
  rw [sqrt, dif_pos h]
  exact (Real.exists_root h).choose_spec.2

theorem sqrt_le {a r : ℝ} (ha : 0 ≤ a) (hr : 0 ≤ r) : sqrt a ≤ r ↔ a ≤ r ^ 2 := by
  have := sqrt_nonneg a
  conv => rhs; rw [← sqrt_square ha]
  exact ⟨square_le_square (by grind), le_of_square_le hr⟩

end ColorfulKCenter.Paper

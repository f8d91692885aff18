/-! Ordered fields, from the classes of Lean's core library. -/
namespace ColorfulKCenter.Paper
open Lean.Grind Std

/-- A linearly ordered field, such as the rationals or the reals. -/
class abbrev OrderedField (K : Type) :=
  Lean.Grind.Field K, LE K, LT K, LawfulOrderLT K, IsLinearOrder K, OrderedRing K

attribute [scoped instance low] Semiring.natCast Ring.intCast

export OrderedRing (mul_pos mul_nonneg mul_le_mul_of_nonneg_left mul_le_mul_of_nonneg_right)
export Std (le_refl le_trans le_antisymm le_of_lt not_le not_lt lt_of_le_of_lt lt_of_lt_of_le)

variable {K : Type} [OrderedField K]

open Classical in
/-- min{a, b}. -/
noncomputable def lesser (a b : K) : K := if a ≤ b then a else b

theorem natCast_le {a b : Nat} : (a : K) ≤ b ↔ a ≤ b :=
  ⟨OrderedRing.le_of_natCast_le_natCast a b, OrderedRing.natCast_le_natCast_of_le a b⟩

theorem natCast_lt {a b : Nat} : (a : K) < b ↔ a < b :=
  ⟨OrderedRing.lt_of_natCast_lt_natCast a b, OrderedRing.natCast_lt_natCast_of_lt a b⟩

theorem intCast_le {a b : Int} : (a : K) ≤ b ↔ a ≤ b := by
  refine ⟨OrderedRing.le_of_intCast_le_intCast a b, fun h => ?_⟩
  have := OrderedRing.nonneg_intCast_of_nonneg (R := K) (b - a) (by omega)
  rw [Ring.intCast_sub] at this
  grind

theorem exists_quotient {p q : K} (hp : 0 < p) (hq : 0 < q) : ∃ t, 0 < t ∧ t * q = p := by
  refine ⟨p * q⁻¹, mul_pos hp (Field.IsOrdered.inv_pos_iff.2 hq), ?_⟩
  rw [Semiring.mul_assoc, Field.inv_mul_cancel (by grind), Semiring.mul_one]

theorem le_add {a b : K} (h : 0 ≤ b) : a ≤ a + b := by grind

theorem square_nonneg (a : K) : 0 ≤ a ^ 2 := OrderedRing.sq_nonneg

theorem le_of_square_le {a b : K} (hb : 0 ≤ b) (h : a ^ 2 ≤ b ^ 2) : a ≤ b := by
  refine not_lt.1 fun _ => ?_
  have := mul_pos (a := a - b) (b := a + b) (by grind) (by grind)
  grind

theorem square_le_square {a b : K} (low : -b ≤ a) (high : a ≤ b) : a ^ 2 ≤ b ^ 2 := by
  have := mul_nonneg (a := b - a) (b := b + a) (by grind) (by grind)
  grind

theorem eq_zero_of_square_le {a : K} (h : a ^ 2 ≤ 0) : a = 0 :=
  Classical.byContradiction fun ne => not_le.2 (OrderedRing.sq_pos ne) h

end ColorfulKCenter.Paper

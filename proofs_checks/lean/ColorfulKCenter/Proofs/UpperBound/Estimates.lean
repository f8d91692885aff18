import ColorfulKCenter.Foundations.Real
/-! The arithmetic of two balls of radius 1 at the far ends of two edges in a row.

A point is x along the edges and h across, where a step across is √3/2 long. The edges have the
length L and start at (0, 0). The centers are (a, b) and (2L − a', b'). -/
noncomputable section
namespace ColorfulKCenter.Paper.TwoBalls
open Lean.Grind

variable {L a b a' b' x h : ℝ}

/-- The square of a length. -/
def norm (x h : ℝ) : ℝ := x ^ 2 + 3 / 4 * h ^ 2

/-- The rhombus of the first edge. -/
def Inside (L x h : ℝ) : Prop :=
  3 * h ≤ 2 * x ∧ -3 * h ≤ 2 * x ∧ 3 * h ≤ 2 * L - 2 * x ∧ -3 * h ≤ 2 * L - 2 * x

theorem norm_neg (x h : ℝ) : norm (-x) h = norm x h ∧ norm x (-h) = norm x h := by
  unfold norm
  constructor <;> grobner

theorem norm_le {x' h' : ℝ} (hx : -x' ≤ x ∧ x ≤ x') (hh : -h' ≤ h ∧ h ≤ h') :
    norm x h ≤ norm x' h' := by
  have := And.intro (square_le_square hx.1 hx.2) (square_le_square hh.1 hh.2)
  unfold norm
  grind

theorem unit_box (unit : norm x h ≤ 1) :
    (-1 ≤ x ∧ x ≤ 1) ∧ -(1155 / 1000) ≤ h ∧ h ≤ 1155 / 1000 := by
  have := And.intro (square_nonneg x) (square_nonneg h)
  have := And.intro (square_nonneg (x - 1)) (square_nonneg (x + 1))
  have := And.intro (square_nonneg (h - 1155 / 1000)) (square_nonneg (h + 1155 / 1000))
  unfold norm at unit
  grind

/-- Centers that are so far apart are close to the far ends. -/
theorem offsets (hL : 4 ≤ L) (first : Inside L a b) (second : Inside L a' b')
    (far : (2 * L - 1 / 4) ^ 2 < norm (2 * L - a' - a) (b' - b)) : a + a' < 3 / 10 := by
  unfold Inside norm at *
  refine not_le.1 fun large => ?_
  have across : (3 / 2 * (b' - b)) ^ 2 ≤ (a + a') * (2 * L - a - a') := by
    have product {d : ℝ} (sign : 0 ≤ d) (one : d ≤ a + a') (other : d ≤ 2 * L - a - a') :
        d ^ 2 ≤ (a + a') * (2 * L - a - a') := Semiring.pow_two d ▸
      le_trans (mul_le_mul_of_nonneg_left other sign)
        (mul_le_mul_of_nonneg_right one (le_trans sign other))
    rcases Std.le_total (a := b) (b := b') with sign | sign
    · exact product (by grind only) (by grind only) (by grind only)
    · exact le_trans (by grind only)
        (product (d := 3 / 2 * (b - b')) (by grind only) (by grind only) (by grind only))
  have := mul_nonneg (a := a + a' - 3 / 10) (b := 2 * L - a - a') (by grind) (by grind)
  have := mul_nonneg (a := a + a' - 3 / 10) (b := 2 * L - 1 / 5) (by grind) (by grind)
  grind

/-- A point of the first ball that is more than R from the second center is nearly so along x. -/
theorem along (R : ℝ) (hR : 31 / 4 ≤ R ∧ R ≤ 2 * L + 3 / 4) (first : Inside L a b)
    (second : Inside L a' b') (small : a + a' < 3 / 10) (unit : norm (x - a) (h - b) ≤ 1)
    (far : R ^ 2 < norm (2 * L - a' - x) (b' - h)) :
    R - (2 * L - a' - x) ≤ 651 / 10000 + 82 / 1000 * (a + a') := by
  have box := unit_box unit
  unfold Inside at first second
  obtain ⟨m, hm⟩ : ∃ m, m = R - (2 * L - a' - x) := ⟨_, rfl⟩
  have gain : m * (2 * R - m) < 10006 / 10000 + 1255 / 1000 * (a + a') := by
    have := square_le_square (a := b' - h) (b := 1155 / 1000 + 2 / 3 * (a + a'))
      (by clear far unit; grind) (by clear far unit; grind)
    have := mul_nonneg (a := a + a') (b := 3 / 10 - (a + a')) (by grind) (by grind)
    unfold norm at far
    clear unit box first second
    subst hm
    grind
  clear far unit
  rw [← hm]
  refine not_lt.1 fun large => ?_
  by_cases more : 11 / 100 ≤ m
  · have := mul_nonneg (a := m) (b := 2 * R - m - 13) (by grind) (by grind)
    grind
  · have := mul_nonneg (a := m) (b := 2 * R - m - 1539 / 100) (by grind) (by grind)
    grind

/-- The first center is close to (0, 0), and (x, h) is in its ball, not far toward the second. -/
structure Behind (a b x h : ℝ) : Prop where
  center : 3 * b ≤ 2 * a ∧ -3 * b ≤ 2 * a ∧ a ≤ 15 / 100
  unit : norm (x - a) (h - b) ≤ 1
  back : x ≤ 3151 / 10000 - 836 / 1000 * a

namespace Behind

theorem mirror (p : Behind a b x h) : Behind a (-b) x (-h) :=
  ⟨by have := p.center; grind, by have := p.unit; unfold norm at *; grind, p.back⟩

theorem near (p : Behind a b x h) : norm x h ≤ 140 / 100 := by
  have center := p.center
  have unit := p.unit
  have := norm_le (x := a) (h := b) (x' := 15 / 100) (h' := 1 / 10) (by grind) (by grind)
  have := And.intro (square_nonneg (x - 7 * a)) (square_nonneg (h - 7 * b))
  unfold norm at *
  clear center
  grind

/-- Only a center that is well above the edge lets its ball reach far in the direction 60°. -/
theorem raised (p : Behind a b x h) (out : 1 < x / 2 + 3 / 4 * h) : 227 / 10000 < b := by
  obtain ⟨center, unit, back⟩ := p
  have := And.intro (square_nonneg (x - a - 24 / 100)) (square_nonneg (h - b - 1121 / 1000))
  unfold norm at unit
  grind

/-- Then what lies below the direction 30° is within 1 of (0, 0). -/
theorem below (p : Behind a b x h) (raised : 227 / 10000 < b) (low : 3 * h ≤ 2 * x) :
    norm x h ≤ 1 := by
  obtain ⟨center, unit, back⟩ := p
  by_cases left : x ≤ 0
  · have := norm_le (x := x) (h := h) (x' := -(x - a)) (h' := -(h - b)) (by grind) (by grind)
    rw [(norm_neg ..).1, (norm_neg ..).2] at this
    exact le_trans this unit
  by_cases high : -(1095 / 1000) ≤ h
  · exact le_trans (norm_le (x' := 3151 / 10000) (h' := 1095 / 1000) (by grind) (by grind))
      (by unfold norm; grind)
  have := mul_nonneg (a := a) (b := 3151 / 10000 - 836 / 1000 * a - x) (by grind) (by grind)
  have := mul_nonneg (a := b) (b := -h - 1095 / 1000) (by grind) (by grind)
  have := And.intro (square_nonneg (a - 118 / 1000)) (square_nonneg b)
  unfold norm at *
  grind

/-- What lies above it is no farther from the center's mirror image in that direction. -/
theorem above (p : Behind a b x h) (high : 2 * x ≤ 3 * h) :
    norm (x - (a / 2 + 3 / 4 * b)) (h - (a - b / 2)) ≤ 1 := by
  obtain ⟨center, unit, -⟩ := p
  have := mul_nonneg (a := 2 * a - 3 * b) (b := 3 * h - 2 * x) (by grind) (by grind)
  unfold norm at *
  clear center
  grind

/-- A point that reaches far in neither direction ±60° is near the rhombus of the edge at 180°. -/
theorem opposite (hL : 4 ≤ L) (p : Behind a b x h) (upper : 0 ≤ h)
    (within : x / 2 + 3 / 4 * h ≤ 1) :
    ∃ x' h', Inside L x' h' ∧ norm (x + x') (h - h') ≤ 1 := by
  have box := unit_box p.unit
  obtain ⟨center, -, back⟩ := p
  unfold Inside
  by_cases inside : 3 * h ≤ -2 * x
  · exact ⟨-x, h, by grind, by unfold norm; grind⟩
  by_cases corner : h ≤ 2 * x
  · exact ⟨0, 0, by grind,
      le_trans (norm_le (x' := 1 / 2) (h' := 1) (by grind) (by grind)) (by unfold norm; grind)⟩
  · have := square_le_square (a := x / 2 + 3 / 4 * h) (b := 1) (by grind) within
    refine ⟨3 / 8 * h - 3 / 4 * x, h / 4 - x / 2, by clear this; grind, ?_⟩
    unfold norm
    clear box center back
    grind

end Behind

/-- A point that is near (0, 0), and well along an edge, is near its other end. -/
theorem toward (hL : 4 ≤ L) (near : norm x h ≤ 140 / 100) (ahead : 65 / 100 ≤ x) :
    norm (x - L) h ≤ (L - 1 / 2) ^ 2 := by
  have := mul_nonneg (a := L) (b := x - 65 / 100) (by grind) (by grind)
  unfold norm at *
  grind

end ColorfulKCenter.Paper.TwoBalls

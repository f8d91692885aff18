import ColorfulKCenter.Proofs.Covers
import ColorfulKCenter.Proofs.Shadows
import ColorfulKCenter.Statements.TrueRatio
/-! The instance of ten points, its distances and its optimum.

Points 0 to 3 are the left ball: its center, its far point, and its upper and lower points. Points
4 to 7 are the same of the right ball. Points 8 and 9 are blue. -/
noncomputable section
namespace ColorfulKCenter.Paper.TenPoints
open Lean.Grind

/-! In hundredths, a point stands at (`rate`·α + `offset`, `height`). So the kernel can compare
all pairs of points, for every α at once. -/

def rate : Fin 10 → Int
  | 0 | 1 | 2 | 3 => 2350
  | 4 | 5 | 6 | 7 => 2450
  | 8 => -100
  | 9 => 100

def offset : Fin 10 → Int
  | 0 => 6 | 1 => -94 | 2 | 3 => 34
  | 4 => -6 | 5 => 94 | 6 | 7 => -34
  | 8 => -60 | 9 => 60

def height : Fin 10 → Int
  | 2 | 6 => 96
  | 3 | 7 => -96
  | _ => 0

def place (α : ℝ) (j : Fin 10) : Point := ⟨(rate j * α + offset j) / 100, height j / 100⟩

def plane (α : ℝ) : PlaneInstance 10 2 where
  d i j := dist (place α i) (place α j)
  metric := ⟨fun _ => dist_self _, fun _ _ => dist_comm _ _, fun _ _ _ => dist_triangle _ _ _⟩
  nonempty := by decide
  P _ := True
  color a j := a = 0 ↔ j < 8
  t a := if a = 0 then 8 else 2
  k := 4
  place := place α
  euclidean _ _ := rfl

variable {α ρ : ℝ} {i j : Fin 10} {C : Centers 10}

theorem isTenPoints : (plane α).IsTenPoints α where
  places := by
    rw [show List.finRange 10 = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] by decide]
    simp [plane, place, tenPoints, rate, offset, height]
    grind (splits := 30)
  colors := by simp [plane]
  requirements := ⟨rfl, rfl⟩
  centers := rfl

/-- Along the x-axis, i and j are at least (a·α + b)/100 apart, for every α ≥ 8. -/
abbrev Apart (a b : Int) (i j : Fin 10) : Prop :=
  let ahead i j := a ≤ rate i - rate j ∧ 8 * a + b ≤ 8 * (rate i - rate j) + (offset i - offset j)
  ahead i j ∨ ahead j i

theorem Apart.le {a b : Int} (apart : Apart a b i j) (hα : 8 < α) :
    (a * α + b) / 100 ≤ (plane α).d i j := by
  have ahead i j (steep : a ≤ rate i - rate j)
      (start : 8 * a + b ≤ 8 * (rate i - rate j) + (offset i - offset j)) :
      (a * α + b) / 100 ≤ (plane α).d i j := by
    refine le_trans ?_ (shadow_le .deg0 _ _)
    simp only [← intCast_le (K := ℝ), Ring.intCast_add, Ring.intCast_sub, Ring.intCast_mul]
      at steep start
    have := mul_le_mul_of_nonneg_left steep (show 0 ≤ α - 8 by grind)
    simp only [shadow, place]
    clear apart
    grind
  exact apart.elim (fun h => ahead i j h.1 h.2)
    fun h => (plane α).metric.symm j i ▸ ahead j i h.1 h.2

/-- i and j are m hundredths apart, whatever α is. -/
abbrev Rigid (m : Int) (i j : Fin 10) : Prop :=
  0 ≤ m ∧ rate i = rate j ∧ (offset i - offset j) ^ 2 + (height i - height j) ^ 2 = m ^ 2

theorem Rigid.eq {m : Int} (rigid : Rigid m i j) : (plane α).d i j = m / 100 := by
  obtain ⟨nonneg, same, square⟩ := rigid
  rw [← intCast_le (K := ℝ), Ring.intCast_zero] at nonneg
  have square := congrArg (Int.cast (R := ℝ)) square
  simp only [Ring.intCast_add, Ring.intCast_sub, Ring.intCast_pow] at square
  have : dist (place α i) (place α j) ^ 2 = (m / 100) ^ 2 := by
    simp only [dist_square, place, same]
    grobner
  exact le_antisymm (le_of_square_le (by grind) (this ▸ le_refl _))
    (le_of_square_le (dist_nonneg _ _) (this ▸ le_refl _))

theorem distances (hα : 8 < α) (ne : i ≠ j) :
    let d := (plane α).d i j
    (d = 1 ∨ d = 16 / 10 ∨ d = 192 / 100) ∨ α - 68 / 100 ≤ d := by
  have all : ∀ i j, i ≠ j →
      Rigid 100 i j ∨ Rigid 160 i j ∨ Rigid 192 i j ∨ Apart 100 (-68) i j := by
    decide +kernel
  rcases all i j ne with h | h | h | h <;> clear all
  · exact .inl (.inl (h.eq.trans (by clear h; grind)))
  · exact .inl (.inr (.inl (h.eq.trans (by clear h; grind))))
  · exact .inl (.inr (.inr (h.eq.trans (by clear h; grind))))
  · exact .inr (le_trans (by clear h; grind) (h.le hα))

theorem blue_alone (hα : 8 < α) (blue : 8 ≤ j) (ne : i ≠ j) : 2 * α + 12 / 10 ≤ (plane α).d i j :=
  have all : ∀ i j, 8 ≤ j → i ≠ j → Apart 200 120 i j := by decide +kernel
  le_trans (by clear all; grind) ((all i j blue ne).le hα)

theorem classSize (a : Fin 2) : #{j | (plane α).P j ∧ (plane α).color a j} = (plane α).t a := by
  rw [count_eq_countP (fun j => a = 0 ↔ j < 8) (by simp [plane])]
  revert a
  simp only [plane]
  decide

/-- Every point is required. -/
theorem enough_iff {A : Set (Fin 10)} : (∀ a, (plane α).t a ≤ (plane α).amount a A) ↔ ∀ j, A j := by
  simp only [← classSize]
  refine ⟨fun enough j => Classical.byContradiction fun missed => ?_,
    fun all a => count_mono fun j h => ⟨h.1, h.2, all j⟩⟩
  refine Nat.not_lt.2 (enough (if j < 8 then 0 else 1))
    (count_lt (j := j) (fun _ h => ⟨h.1, h.2.1⟩) (by simp [plane]) (missed ·.2.2))

theorem asPrinted (hα : 8 < α) : (plane α).AsPrinted where
  whole _ := trivial
  distinct i j ne := by have := distances hα ne; grind
  partition := by simp only [plane]; decide
  requirements a := ⟨by simp only [plane]; split <;> decide, enough_iff.2 (fun _ => trivial) a⟩
  centers := by simp [plane]

theorem optimum (hα : 8 < α) : (plane α).IsOptimum 1 := by
  refine ⟨⟨[0, 4, 8, 9], Nat.le_refl 4, by grind, enough_iff.2 fun j => ?_⟩,
    fun C ρ ⟨(few : _ ≤ 4), _, covers⟩ => ?_⟩
  · obtain ⟨i, hi, near⟩ :=
      (by decide +kernel : ∀ j, ∃ i ∈ [0, 4, 8, 9], Rigid 0 i j ∨ Rigid 100 i j) j
    exact ⟨i, hi, by rcases near with h | h <;> rw [h.eq] <;> clear h <;> grind⟩
  · -- Some point is no center, and it is at least 1 from every other.
    obtain ⟨j, outside⟩ : ∃ j, j ∉ C := Classical.not_forall.1 fun all =>
      absurd (Nat.le_trans ((List.nodup_finRange 10).length_le_of_subset fun j _ => all j) few)
        (by decide)
    obtain ⟨i, hi, near⟩ := enough_iff.1 covers j
    have := distances hα (show i ≠ j from fun e => outside (e ▸ hi))
    clear covers
    grind

end ColorfulKCenter.Paper.TenPoints

import ColorfulKCenter.Traces.View
/-! Exact arithmetic with √3 and one more root, which is all that the grid needs. -/
namespace ColorfulKCenter.Paper
open Lean.Grind

class Arithmetic (F : Type) where
  add : F → F → F
  mul : F → F → F
  const : Rat → F
  nonneg : F → Bool

open Arithmetic

/-- The arithmetic agrees with that of the real numbers for which its elements stand. -/
structure Arithmetic.Models {F : Type} [Arithmetic F] (value : F → ℝ) : Prop where
  add : ∀ a b, value (add a b) = value a + value b
  mul : ∀ a b, value (mul a b) = value a * value b
  const : ∀ q, value (const q) = Real.ofRat q
  nonneg : ∀ a, nonneg a ↔ 0 ≤ value a

instance : Arithmetic Rat := ⟨(· + ·), (· * ·), id, (0 ≤ ·)⟩

theorem models_rat : Models Real.ofRat :=
  ⟨fun _ _ => rfl, fun _ _ => rfl, fun _ => rfl, fun _ =>
    decide_eq_true_iff.trans Real.ofRat_le.symm⟩

theorem Real.ofRat_neg_one : Real.ofRat (-1) = -1 := by
  rw [show (-1 : Rat) = 0 - 1 by decide +kernel, ofRat_sub, ofRat_ofNat, ofRat_ofNat]
  grind

/-- a + b√d. -/
structure Surd (F : Type) (d : Rat) where
  a : F
  b : F

variable {F : Type} [Arithmetic F] {d : Rat}

instance : Arithmetic (Surd F d) where
  add x y := ⟨add x.a y.a, add x.b y.b⟩
  mul x y := ⟨add (mul x.a y.a) (mul (const d) (mul x.b y.b)), add (mul x.a y.b) (mul x.b y.a)⟩
  const q := ⟨const q, const 0⟩
  nonneg x :=
    -- The sign is that of the larger term.
    if nonneg (add (mul x.a x.a) (mul (const (-1)) (mul (const d) (mul x.b x.b)))) then
      nonneg x.a ||
        nonneg x.b && nonneg (add (mul (const d) (mul x.b x.b)) (mul (const (-1)) (mul x.a x.a)))
    else nonneg x.b

theorem Arithmetic.Models.surd {value : F → ℝ} (models : Models value) (pos : 0 < d) :
    Models fun x : Surd F d => value x.a + value x.b * root d := by
  have square := (root_square (Rat.le_of_lt pos)).symm
  refine ⟨fun x y => ?_, fun x y => ?_, fun q => ?_, fun x => ?_⟩
  iterate 3
    simp only [Arithmetic.add, Arithmetic.mul, Arithmetic.const, models.add, models.mul,
      models.const,
      Real.ofRat_ofNat]
    grobner
  have sign : 0 ≤ value x.b ↔ 0 ≤ value x.b * root d := by
    rw [← Field.IsOrdered.mul_le_mul_iff_of_pos_right (root_pos pos), Semiring.zero_mul]
  have either (p q s : Bool) : (if p then q else s) = true ↔ p ∧ q ∨ ¬ p ∧ s := by cases p <;> simp
  refine (either _ _ _).trans ?_
  simp only [Bool.or_eq_true, Bool.and_eq_true, models.nonneg,
    models.add, models.mul, models.const, Real.ofRat_neg_one, sign,
    show Real.ofRat d * (value x.b * value x.b) = value x.b * root d * (value x.b * root d) by
      grobner]
  clear sign square either
  generalize value x.a = a
  generalize value x.b * root d = b
  have larger (a b : ℝ) : 0 ≤ a * a + -1 * (b * b) ↔ AbsLe b a := by rw [absLe_iff]; grind
  simp only [larger, AbsLe]
  clear larger
  grind

/-- The numbers that are made of rationals, √3 and √r. -/
abbrev Number (r : Rat) := Surd (Surd Rat 3) r

namespace Number
variable {r : Rat}

instance : Add (Number r) := ⟨add⟩
instance : Mul (Number r) := ⟨mul⟩
instance : Sub (Number r) := ⟨fun x y => add x (mul (const (-1)) y)⟩

def of (q : Rat) : Number r := const q
def le (x y : Number r) : Bool := nonneg (y - x)
def root3 : Number r := ⟨⟨0, 1⟩, ⟨0, 0⟩⟩
def radius : Number r := ⟨⟨0, 0⟩, ⟨1, 0⟩⟩

noncomputable def value (x : Number r) : ℝ :=
  (Real.ofRat x.a.a + Real.ofRat x.a.b * root 3) +
    (Real.ofRat x.b.a + Real.ofRat x.b.b * root 3) * root r

theorem value_root3 : value (root3 : Number r) = sqrt 3 := by
  simp only [value, root3, root, Real.ofRat_ofNat]
  grobner

theorem value_radius : value (radius : Number r) = root r := by
  simp only [value, radius, Real.ofRat_ofNat]
  grobner

variable (pos : 0 < r) (x y : Number r)
include pos

theorem models : Models (value (r := r)) := (models_rat.surd (d := 3) (by decide)).surd pos
theorem value_add : value (x + y) = value x + value y := (models pos).add x y
theorem value_mul : value (x * y) = value x * value y := (models pos).mul x y
theorem value_of (q : Rat) : value (of q : Number r) = Real.ofRat q := (models pos).const q

theorem value_sub : value (x - y) = value x - value y := by
  show value (add x (mul (const (-1)) y)) = _
  rw [(models pos).add, (models pos).mul, (models pos).const, Real.ofRat_neg_one]
  grobner

theorem le_iff : le x y ↔ value x ≤ value y := by
  rw [le, (models pos).nonneg, value_sub pos]
  grind

end Number
end ColorfulKCenter.Paper

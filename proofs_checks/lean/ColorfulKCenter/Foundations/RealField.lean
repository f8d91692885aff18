import ColorfulKCenter.Foundations.Cauchy
import ColorfulKCenter.Foundations.Field
/-! The real numbers are an ordered field. `Real.lean` says what there is to know of them. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind Std Classical Cauchy

def Real := Quotient sameLimit

namespace Real

def mk (f) (h : IsCauchy f) : Real := Quotient.mk sameLimit ⟨f, h⟩

@[induction_eliminator]
theorem ind {P : Real → Prop} (mk : ∀ f h, P (mk f h)) (x) : P x :=
  Quotient.ind (fun f => mk f.1 f.2) x

theorem ext {f g hf hg} (h : ∀ n, f n = g n) : mk f hf = mk g hg := by cases funext h; rfl

theorem eq {f g hf hg} : mk f hf = mk g hg ↔ Null fun n => f n - g n :=
  ⟨Quotient.exact, fun h => Quotient.sound h⟩

def ofRat (q : Rat) := mk _ (.const q)

def add : Real → Real → Real := Quotient.lift₂ (fun f g => mk _ (f.2.add g.2))
  fun _ _ _ _ h k => eq.2 ((Null.add h k).congr (by grind))

def mul : Real → Real → Real := Quotient.lift₂ (fun f g => mk _ (f.2.mul g.2))
  fun _ b c _ h k => eq.2 (((Null.mul h b.2).add (Null.mul k c.2)).congr (by grind))

def pow (x : Real) : Nat → Real | 0 => ofRat 1 | n + 1 => mul (pow x n) x

/-- A ring law holds of the reals because it holds of each term. -/
local macro "pointwise" : tactic =>
  `(tactic| ((repeat (refine ind ?_; intro _ _)); exact ext (by dsimp only; grind)))

/-! ## The ring -/

instance ring : CommRing Real where
  add := add
  mul := mul
  neg := mul (ofRat (-1))
  sub a b := add a (mul (ofRat (-1)) b)
  natCast := ⟨fun n => ofRat n⟩
  intCast := ⟨fun n => ofRat n⟩
  ofNat n := ⟨ofRat n⟩
  nsmul := ⟨fun n => mul (ofRat n)⟩
  zsmul := ⟨fun n => mul (ofRat n)⟩
  npow := ⟨pow⟩
  add_zero := by pointwise
  add_comm := by pointwise
  add_assoc := by pointwise
  mul_assoc := by pointwise
  mul_comm := by pointwise
  mul_one := by pointwise
  one_mul := by pointwise
  left_distrib := by pointwise
  right_distrib := by pointwise
  zero_mul := by pointwise
  mul_zero := by pointwise
  neg_add_cancel := by pointwise
  pow_zero _ := rfl
  pow_succ _ _ := rfl
  sub_eq_add_neg _ _ := rfl
  ofNat_succ _ := ext (by simp)
  neg_zsmul _ := ind fun _ _ => ext (by simp; grind)
  intCast_neg _ := ext (by simp; grind)

/-! ## Signs and inverses -/

def Positive (x : Real) := ∃ f h, x = mk f h ∧ Pos f

theorem positive {f h} : Positive (mk f h) ↔ Pos f := by
  refine ⟨fun ⟨g, _, e, δ, _, p⟩ => ⟨δ / 2, by grind, ?_⟩, fun p => ⟨f, h, rfl, p⟩⟩
  exact ((eq.1 e (δ / 2) (by grind)).and p).imp (by grind [Small])

theorem Positive.add {x y} (a : Positive x) (b : Positive y) : Positive (x + y) := by
  obtain ⟨f, _, rfl, δ, _, p⟩ := a
  obtain ⟨g, _, rfl, η, _, q⟩ := b
  exact positive.2 ⟨δ, ‹_›, (p.and q).imp (by dsimp only; grind)⟩

theorem Positive.mul {x y} (a : Positive x) (b : Positive y) : Positive (x * y) := by
  obtain ⟨f, _, rfl, δ, hδ, p⟩ := a
  obtain ⟨g, _, rfl, η, hη, q⟩ := b
  exact positive.2 ⟨δ * η, Rat.mul_pos hδ hη, (p.and q).imp fun n _ =>
    (Small.mul (x := δ) (y := η) (a := f n) (b := g n) (by grind [Small]) (by grind [Small])).2⟩

theorem not_positive_zero : ¬ Positive 0 := fun h =>
  let ⟨_, _, p⟩ := positive.1 h; (p.imp (Q := fun _ => False) (by grind)).out

theorem trichotomy (x : Real) : Positive x ∨ x = 0 ∨ Positive (-x) := by
  induction x with | _ f h =>
  refine h.trichotomy.imp positive.2 (.imp (fun z => eq.2 (z.congr (by grind))) fun ⟨δ, h, p⟩ => ?_)
  exact positive.2 ⟨δ, h, p.imp (by dsimp only; grind)⟩

theorem exists_inv {x : Real} (h : x ≠ 0) : ∃ y, x * y = 1 := by
  have pos {x} : Positive x → ∃ y, x * y = 1 := by
    rintro ⟨f, h, rfl, p⟩
    refine ⟨mk _ (h.inv p), eq.2 (.zero ?_)⟩
    obtain ⟨δ, _, p⟩ := p
    exact p.imp fun n _ => by dsimp only; rw [Rat.mul_inv_cancel _ (by grind)]; grind
  rcases trichotomy x with p | z | p
  · exact pos p
  · exact (h z).elim
  · obtain ⟨y, e⟩ := pos p; exact ⟨-y, by grind⟩

def inv (x : Real) : Real := if h : x = 0 then 0 else (exists_inv h).choose

theorem positive_one : Positive 1 := positive.2 ⟨1 / 2, by grind, .all (by grind)⟩

theorem mul_inv {x : Real} (h : x ≠ 0) : x * inv x = 1 := by
  rw [inv, dif_neg h]
  exact (exists_inv h).choose_spec

theorem zero_ne_one : (0 : Real) ≠ 1 := fun e => not_positive_zero (e ▸ positive_one)

theorem inv_unique {x y : Real} (h : x * y = 1) : inv x = y := by
  have := mul_inv (x := x) fun e => zero_ne_one (by grind)
  grind

instance field : Lean.Grind.Field Real where
  inv := inv
  div a b := a * inv b
  zpow := ⟨fun a n => if 0 ≤ n then a ^ n.toNat else inv (a ^ (-n).toNat)⟩
  div_eq_mul_inv _ _ := rfl
  zero_ne_one := zero_ne_one
  inv_zero := dif_pos rfl
  mul_inv_cancel := mul_inv
  zpow_zero _ := rfl
  zpow_succ _ _ := rfl
  zpow_neg a n := by
    have twice (x : Real) : inv (inv x) = x := by
      by_cases h : x = 0
      · simp [h, inv]
      · exact inv_unique (by have := mul_inv h; grind)
    show (if 0 ≤ -n then _ else _) = inv (if 0 ≤ n then _ else _)
    by_cases z : n = 0
    · subst z; exact (inv_unique (Semiring.mul_one 1)).symm
    · split <;> split <;> first | omega | simp [twice]

/-! ## The order -/

instance : LT Real := ⟨fun x y => Positive (y - x)⟩

instance : LE Real := ⟨fun x y => ¬ Positive (x - y)⟩

theorem Positive.to {x y} (h : Positive x) (e : x = y := by grobner) : Positive y := e ▸ h

instance : IsLinearOrder Real where
  le_refl _ h := not_positive_zero h.to
  le_trans a b c h k p := by
    rcases trichotomy (a - b) with q | q | q
    · exact h q
    · exact k p.to
    · exact k (p.add q).to
  le_antisymm a b h k := by
    rcases trichotomy (a - b) with q | q | q
    · exact (h q).elim
    · grobner
    · exact (k q.to).elim
  le_total a b :=
    Classical.not_and_iff_not_or_not.1 fun ⟨p, q⟩ => not_positive_zero (p.add q).to

instance : LawfulOrderLT Real where
  lt_iff _ _ := ⟨fun p => ⟨fun q => not_positive_zero (Positive.add p q).to, fun n => n p⟩,
    fun h => Classical.not_not.1 h.2⟩

instance : OrderedRing Real where
  add_le_left_iff _ := not_congr ⟨fun h => h.to, fun h => h.to⟩
  zero_lt_one := positive_one.to
  mul_lt_mul_of_pos_left h k := (Positive.mul h k).to
  mul_lt_mul_of_pos_right h k := (Positive.mul h k).to

theorem mk_lt {f g hf hg} :
    mk f hf < mk g hg ↔ ∃ δ, 0 < δ ∧ Eventually fun n => f n + δ < g n :=
  positive.trans (exists_congr fun _ => and_congr_right fun _ =>
    ⟨fun h => h.imp (by dsimp only; grind), fun h => h.imp (by dsimp only; grind)⟩)

theorem ofRat_lt {p q} : ofRat p < ofRat q ↔ p < q :=
  mk_lt.trans ⟨fun ⟨_, _, h⟩ => by have := h.out; grind,
    fun _ => ⟨(q - p) / 2, by grind, .all (by grind)⟩⟩

/-- There is a rational between any two reals. -/
theorem dense {x y : Real} (h : x < y) : ∃ q, x < ofRat q ∧ ofRat q < y := by
  induction x with | _ f hf => induction y with | _ g hg =>
  obtain ⟨δ, _, gap⟩ := mk_lt.1 h
  obtain ⟨q, e⟩ := hf (δ / 4) (by grind)
  exact ⟨q + δ / 2, mk_lt.2 ⟨δ / 4, by grind, e.imp (by grind [Small])⟩,
    mk_lt.2 ⟨δ / 4, by grind, (e.and gap).imp (by grind [Small])⟩⟩

end Real
end ColorfulKCenter.Paper

/-! Cauchy sequences of rationals, from which `Real.lean` builds the real numbers. -/
namespace ColorfulKCenter.Paper.Cauchy

/-- `P` holds from some index on. -/
def Eventually (P : Nat → Prop) := ∃ N, ∀ n, N ≤ n → P n

namespace Eventually
variable {P Q : Nat → Prop}

theorem all (h : ∀ n, P n) : Eventually P := ⟨0, fun n _ => h n⟩

theorem imp (p : Eventually P) (h : ∀ n, P n → Q n) : Eventually Q :=
  p.elim fun N p => ⟨N, fun n late => h n (p n late)⟩

theorem and (p : Eventually P) (q : Eventually Q) : Eventually fun n => P n ∧ Q n :=
  p.elim fun N p => q.elim fun M q => ⟨N + M, fun n _ => ⟨p n (by omega), q n (by omega)⟩⟩

theorem out {P : Prop} (p : Eventually fun _ => P) : P := p.elim fun N p => p N (Nat.le_refl _)

end Eventually

/-- |x| < ε. -/
def Small (x ε : Rat) := -ε < x ∧ x < ε

def IsCauchy (f : Nat → Rat) := ∀ ε, 0 < ε → ∃ q, Eventually fun n => Small (f n - q) ε

/-- The sequence tends to 0. -/
def Null (f : Nat → Rat) := ∀ ε, 0 < ε → Eventually fun n => Small (f n) ε

/-- The sequence ends up above some positive number. -/
def Pos (f : Nat → Rat) := ∃ δ, 0 < δ ∧ Eventually fun n => δ < f n

theorem Small.mul {x y a b} (hx : Small x a) (hy : Small y b) : Small (x * y) (a * b) := by
  unfold Small at *
  have := Rat.mul_pos (a := a - x) (b := b - y) (by grind) (by grind)
  have := Rat.mul_pos (a := a + x) (b := b + y) (by grind) (by grind)
  have := Rat.mul_pos (a := a - x) (b := b + y) (by grind) (by grind)
  have := Rat.mul_pos (a := a + x) (b := b - y) (by grind) (by grind)
  grind

theorem Small.inv {δ x : Rat} (hδ : 0 < δ) (h : δ < x) : Small x⁻¹ δ⁻¹ := by
  have hx := Rat.inv_pos.2 (show 0 < x by grind)
  have gap := Rat.mul_pos (Rat.mul_pos (Rat.inv_pos.2 hδ) hx) (show 0 < x - δ by grind)
  have : x ≠ 0 ∧ δ ≠ 0 := by grind
  rw [show δ⁻¹ * x⁻¹ * (x - δ) = δ⁻¹ - x⁻¹ by grobner] at gap
  grind [Small]

theorem divide {ε B : Rat} (hε : 0 < ε) (hB : 0 < B) : ∃ δ, 0 < δ ∧ δ * B = ε :=
  ⟨ε * B⁻¹, Rat.mul_pos hε (Rat.inv_pos.2 hB), by grind⟩

theorem exists_bound (q : Rat) : ∃ B, 0 < B ∧ Small q B :=
  ⟨if 0 < q then q + 1 else 1 - q, by grind [Small]⟩

theorem archimedes (q : Rat) {ε : Rat} (hε : 0 < ε) : ∃ n : Nat, q < n * ε := by
  refine ⟨((q / ε).floor + 1).toNat, (Rat.div_lt_iff hε).1 ?_⟩
  refine Std.lt_of_lt_of_le (Rat.lt_floor_add_one _) ?_
  rw [← Rat.intCast_natCast]
  exact Rat.intCast_le_intCast.2 (by omega)

/-- 1/(n+1) is positive and tends to 0. -/
theorem exists_tiny :
    ∃ e : Nat → Rat, (∀ n, 0 < e n) ∧ ∀ ε, 0 < ε → Eventually fun n => e n < ε := by
  have pos (n : Nat) : (0 : Rat) < (n + 1 : Nat) := Rat.natCast_pos.2 (by omega)
  refine ⟨fun n => 1 / (n + 1 : Nat), fun n => (Rat.lt_div_iff (pos n)).2 (by grind),
    fun ε hε => ?_⟩
  obtain ⟨N, big⟩ := archimedes 1 hε
  refine ⟨N, fun n late => (Rat.div_lt_iff (pos n)).2 (Std.lt_of_lt_of_le big ?_)⟩
  rw [Rat.mul_comm ε]
  exact Rat.mul_le_mul_of_nonneg_right (Rat.natCast_le_natCast.2 (by omega)) (Rat.le_of_lt hε)

variable {f g : Nat → Rat}

theorem IsCauchy.bounded (hf : IsCauchy f) : ∃ B, 0 < B ∧ Eventually fun n => Small (f n) B := by
  obtain ⟨q, near⟩ := hf 1 (by grind)
  obtain ⟨B, _, _⟩ := exists_bound q
  exact ⟨B + 1, by grind, near.imp (by grind [Small])⟩

theorem IsCauchy.const (q) : IsCauchy fun _ => q := fun ε _ => ⟨q, .all (by grind [Small])⟩

theorem IsCauchy.add (hf : IsCauchy f) (hg : IsCauchy g) : IsCauchy fun n => f n + g n := by
  intro ε _
  obtain ⟨p, nearP⟩ := hf (ε / 2) (by grind)
  obtain ⟨q, nearQ⟩ := hg (ε / 2) (by grind)
  exact ⟨p + q, (nearP.and nearQ).imp (by grind [Small])⟩

/-- fg − pq = (f − p)g + (g − q)p, and each term is below ε/2. -/
theorem IsCauchy.mul (hf : IsCauchy f) (hg : IsCauchy g) : IsCauchy fun n => f n * g n := by
  intro ε _
  obtain ⟨B, hB, boundG⟩ := hg.bounded
  obtain ⟨δ, hδ, halfB⟩ := divide (ε := ε / 2) (by grind) hB
  obtain ⟨p, nearP⟩ := hf δ hδ
  obtain ⟨A, hA, boundP⟩ := exists_bound p
  obtain ⟨η, hη, halfA⟩ := divide (ε := ε / 2) (by grind) hA
  obtain ⟨q, nearQ⟩ := hg η hη
  refine ⟨p * q, (nearP.and (boundG.and nearQ)).imp fun n ⟨a, b, c⟩ => ?_⟩
  have first := halfB ▸ a.mul b
  have second := halfA ▸ c.mul boundP
  clear halfA halfB a b c boundP
  grind [Small]

/-- 1/f(n) − 1/f(N) = (f(N) − f(n)) / (f(n) f(N)), and the divisor is above δ². -/
theorem IsCauchy.inv (hf : IsCauchy f) (pos : Pos f) : IsCauchy fun n => (f n)⁻¹ := by
  intro ε hε
  obtain ⟨δ, hδ, big⟩ := pos
  have inverse := Rat.inv_pos.2 hδ
  obtain ⟨η, hη, half⟩ := divide (ε := ε / 2) (by grind) (Rat.mul_pos inverse inverse)
  obtain ⟨q, near⟩ := hf η hη
  obtain ⟨N, both⟩ := big.and near
  refine ⟨(f N)⁻¹, N, fun n late => ?_⟩
  have now := both n late
  have first := both N (Nat.le_refl _)
  clear both
  have := Small.mul (x := f N - f n) (a := 2 * η) (by grind [Small])
    ((Small.inv hδ now.1).mul (Small.inv hδ first.1))
  have : f n ≠ 0 ∧ f N ≠ 0 := by grind
  rwa [show (f N - f n) * ((f n)⁻¹ * (f N)⁻¹) = (f n)⁻¹ - (f N)⁻¹ by grobner,
    show 2 * η * (δ⁻¹ * δ⁻¹) = ε by grobner] at *

theorem IsCauchy.trichotomy (hf : IsCauchy f) : Pos f ∨ Null f ∨ Pos fun n => -f n := by
  refine Classical.byContradiction fun none => none (.inr (.inl fun ε hε => ?_))
  obtain ⟨q, near⟩ := hf (ε / 3) (by grind)
  have : ¬ ε / 2 < q := fun _ => none (.inl ⟨ε / 6, by grind, near.imp (by grind [Small])⟩)
  have : ¬ q < -ε / 2 := fun _ => none (.inr (.inr ⟨ε / 6, by grind, near.imp (by grind [Small])⟩))
  exact near.imp (by grind [Small])

theorem Null.add (hf : Null f) (hg : Null g) : Null fun n => f n + g n := fun ε _ =>
  ((hf (ε / 2) (by grind)).and (hg (ε / 2) (by grind))).imp (by grind [Small])

theorem Null.mul (hf : Null f) (hg : IsCauchy g) : Null fun n => f n * g n := fun ε hε => by
  obtain ⟨B, hB, bound⟩ := hg.bounded
  obtain ⟨δ, hδ, product⟩ := divide hε hB
  exact ((hf δ hδ).and bound).imp fun n ⟨a, b⟩ => product ▸ a.mul b

theorem Null.congr (hf : Null f) (same : ∀ n, g n = f n) : Null g := funext same ▸ hf

theorem Null.zero (h : Eventually fun n => f n = 0) : Null f := fun ε _ => h.imp (by grind [Small])

/-- Two sequences stand for the same number if their difference tends to 0. -/
instance sameLimit : Setoid {f // IsCauchy f} where
  r f g := Null fun n => f.1 n - g.1 n
  iseqv.refl _ := .zero (.all (by grind))
  iseqv.symm h := (h.mul (.const (-1))).congr (by grind)
  iseqv.trans h k := (h.add k).congr (by grind)

end ColorfulKCenter.Paper.Cauchy

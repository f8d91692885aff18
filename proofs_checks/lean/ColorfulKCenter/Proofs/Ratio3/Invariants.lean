import ColorfulKCenter.Proofs.Ratio3.Close
/-! The proof follows the centers O of a solution, and drops them as it goes. These things
stay true. -/
noncomputable section
namespace ColorfulKCenter.Paper.Ratio3.Weighted
open Lean.Grind hiding em not_forall
open Classical

variable {n c : Nat} {K : Type} [OrderedField K] {I : Weighted n c K} {ρ : ℝ}
  {U U' O X allowed : Set (Fin n)} {s : State n c K} {reserve : Fin c → K} {C : Centers n}

/-- O is no larger than the budget, and its balls hold the need within U. -/
def Enough (I : Weighted n c K) (ρ : ℝ) (U : Set (Fin n)) (s : State n c K) (O : Set (Fin n)) :
    Prop :=
  count O ≤ s.budget ∧ ∀ a, s.need a ≤ I.amount a fun j => U j ∧ ∃ o, O o ∧ I.ball ρ o j

/-- The opened centers hold, outside U, all that was credited and a reserve besides. -/
def Accounted (I : Weighted n c K) (ρ : ℝ) (reserve : Fin c → K) (U : Set (Fin n))
    (s : State n c K) :
    Prop :=
  s.opened.length + s.budget ≤ I.k ∧
  ∀ a, I.t a + reserve a ≤ s.need a + I.amount a fun j => ¬ U j ∧ I.balls (3 * ρ) s.opened j

/-- (∗) No point is within 2ρ of two centers of O. -/
def Apart (I : Weighted n c K) (ρ : ℝ) (O : Set (Fin n)) : Prop :=
  ∀ p o o', O o → O o' → I.ball (2 * ρ) p o → I.ball (2 * ρ) p o' → o = o'

/-- No center of O has a gain above τ in the color a. -/
def GainsBelow (I : Weighted n c K) (ρ : ℝ) (U O : Set (Fin n)) (a : Fin c) (τ : K) : Prop :=
  ∀ o q, O o → I.ball ρ o q → I.gain ρ U a o q ≤ τ

theorem Apart.drop (apart : I.Apart ρ O) (o) : I.Apart ρ fun i => O i ∧ i ≠ o :=
  fun p _ _ h h' => apart p _ _ h.1 h'.1

/-- Gains only fall as U shrinks. -/
theorem GainsBelow.mono {O' a r} (below : I.GainsBelow ρ U O a r) (fewer : ∀ j, U' j → U j)
    (subset : ∀ o, O' o → O o) : I.GainsBelow ρ U' O' a r :=
  fun o q ho hq =>
    le_trans (amount_mono a fun j => And.imp_left (fewer j)) (below o q (subset o ho) hq)

theorem credit_le {need held rest : K} (nonneg : 0 ≤ rest) (le : need ≤ held + rest) :
    need - lesser need held ≤ rest := by grind [lesser]

theorem le_credit (need held : K) : need ≤ need - lesser need held + held := by grind [lesser]

/-- Open a center for o, and drop o. Its ball is credited, and the other balls lose nothing. -/
theorem Enough.drop {o} (enough : I.Enough ρ U s O) (ho : O o) (q)
    (credited : ∀ j, U j → I.ball ρ o j → X j)
    (intact : ∀ o' j, O o' → o' ≠ o → U j → I.ball ρ o' j → U' j) :
    I.Enough ρ U' (I.advance s [q] X 1) fun i => O i ∧ i ≠ o := by
  have := count_lt (A := fun i => O i ∧ i ≠ o) (fun _ => And.left) ho (·.2 rfl)
  refine ⟨show _ ≤ s.budget - 1 by have := enough.1; omega, fun a => ?_⟩
  exact credit_le (amount_nonneg a) (le_trans (enough.2 a) (amount_le_add a (by grind)))

/-- Open q and credit X. What else leaves U within 3ρ of q adds to the reserve. -/
theorem Accounted.advance {q reserve'} {Y : Set (Fin n)} (accounted : I.Accounted ρ reserve U s)
    (budget : 1 ≤ s.budget) (fewer : ∀ j, U' j → U j) (disjoint : ∀ j, Y j → ¬ X j)
    (near : ∀ j, X j ∨ Y j → U j ∧ ¬ U' j ∧ I.ball (3 * ρ) q j)
    (grown : ∀ a, reserve' a ≤ reserve a + I.amount a Y) :
    I.Accounted ρ reserve' U' (I.advance s [q] X 1) := by
  refine ⟨by have := accounted.1; simp [Weighted.advance]; omega, fun a => ?_⟩
  have both : I.amount a X + I.amount a Y ≤ I.amount a fun j => X j ∨ Y j :=
    add_le_amount a (fun _ => .inl) fun j h => ⟨.inr h, disjoint j h⟩
  have all : (I.amount a fun j => ¬ U j ∧ I.balls (3 * ρ) s.opened j)
      + (I.amount a fun j => X j ∨ Y j)
      ≤ I.amount a fun j => ¬ U' j ∧ I.balls (3 * ρ) (s.opened ++ [q]) j :=
    add_le_amount a (fun j ⟨out, p, hp, h⟩ => ⟨mt (fewer j) out, p, List.mem_append_left _ hp, h⟩)
      fun j h => ⟨⟨(near j h).2.1, q, by simp, (near j h).2.2⟩, (·.1 (near j h).1)⟩
  have := And.intro (accounted.2 a) (And.intro (grown a) (le_credit (s.need a) (I.amount a X)))
  simp only [Weighted.advance]
  clear near disjoint fewer grown
  grind

theorem Accounted.mono (accounted : I.Accounted ρ reserve U s) (fewer : ∀ j, U' j → U j) :
    I.Accounted ρ reserve U' s :=
  ⟨accounted.1, fun a => le_trans (accounted.2 a)
    (OrderedAdd.add_le_add (le_refl _) (amount_mono a fun j => And.imp_left (mt (fewer j))))⟩

theorem ball_mono {r r' p j} (near : I.ball r p j) (le : r ≤ r') : I.ball r' p j := le_trans near le

/-- Heads that meet the need but for the reserve complete a solution. -/
theorem Accounted.finish (hρ : 0 ≤ ρ) (accounted : I.Accounted ρ reserve U s)
    (few : s.opened.length + C.length ≤ I.k)
    (meets : ∀ a, s.need a ≤ (I.amount a fun j => U j ∧ I.balls (2 * ρ) C j) + reserve a) :
    I.Solution (3 * ρ) (s.opened ++ C) := by
  refine ⟨by grind, by rwa [List.length_append], fun a => ?_⟩
  have all : (I.amount a fun j => ¬ U j ∧ I.balls (3 * ρ) s.opened j)
      + (I.amount a fun j => U j ∧ I.balls (2 * ρ) C j)
        ≤ I.amount a (I.balls (3 * ρ) (s.opened ++ C)) :=
    add_le_amount a (fun j ⟨_, p, hp, h⟩ => ⟨p, List.mem_append_left _ hp, h⟩)
      fun j ⟨inside, p, hp, h⟩ =>
        ⟨⟨p, List.mem_append_right _ hp, ball_mono h (by grind)⟩, (·.1 inside)⟩
  have := And.intro (accounted.2 a) (meets a)
  clear meets
  grind

/-- If the balls of O hold only allowed points of U, O shows that the LP is feasible. -/
theorem Enough.firstLP (enough : I.Enough ρ U s O)
    (ok : ∀ o j, O o → U j → I.ball ρ o j → allowed j) :
    ∃ x z, I.FirstLP ρ U allowed s x z := by
  have nonneg i := (indicator_bounds (K := K) O i).1
  refine ⟨indicator O, indicator fun j => U j ∧ ∃ o, O o ∧ I.ball ρ o j, fun j => ?_,
    sum_indicator (K := K) O ▸ natCast_le.2 enough.1,
    fun a => le_trans (enough.2 a) (sum_le fun j _ => by rw [indicator]; split <;> grind),
    fun i => ⟨indicator_bounds _ i, indicator_bounds _ i⟩, fun j _ => if_neg (by grind)⟩
  rw [indicator]
  split
  next h =>
    obtain ⟨-, o, ho, near⟩ := h
    have := le_sumWhere (A := I.ball ρ j) nonneg (ball_comm.1 near)
    rwa [indicator, if_pos ho] at this
  next => exact sumWhere_nonneg nonneg

theorem Gives.some {A result} (gives : I.Gives ρ U allowed s A result)
    (feasible : ∃ x z, I.FirstLP ρ U allowed s x z) : ∃ C, result = some C ∧ A C :=
  match result with
  | .some C => ⟨C, rfl, gives⟩
  | none => (gives feasible).elim

end ColorfulKCenter.Paper.Ratio3.Weighted

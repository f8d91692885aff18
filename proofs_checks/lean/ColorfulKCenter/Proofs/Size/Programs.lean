import ColorfulKCenter.Proofs.Rounding
import ColorfulKCenter.Proofs.Size.Calls
/-! Figures 1 and 2 as short lists of constraints with small integers. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind Classical

variable {n c m : Nat} {K : Type} [OrderedField K]

/-! ## Small integers -/

namespace IntegerUpTo

theorem natCast {a : Nat} (small : a ≤ m) : IntegerUpTo m (a : K) :=
  ⟨a, (Ring.intCast_natCast a).symm, small⟩

theorem zero : IntegerUpTo m (0 : K) := Semiring.natCast_zero (α := K) ▸ natCast (Nat.zero_le m)

theorem one (pos : 0 < m) : IntegerUpTo m (1 : K) := Semiring.natCast_one (α := K) ▸ natCast pos

theorem neg {q : K} : IntegerUpTo m q → IntegerUpTo m (-q)
  | ⟨z, same, small⟩ => ⟨-z, by rw [Ring.intCast_neg, same], by omega⟩

theorem orZero {q : K} (small : IntegerUpTo m q) (p : Prop) [Decidable p] :
    IntegerUpTo m (if p then q else 0) := by
  split
  · exact small
  · exact zero

end IntegerUpTo

theorem Constraint.on_small {S : List (Fin n)} {row : Fin n → K} {bound : K}
    (rowSmall : ∀ i, IntegerUpTo m (row i)) (boundSmall : IntegerUpTo m bound) :
    (on S row bound).IntegersUpTo m := ⟨fun i => (rowSmall i).orZero _, boundSmall⟩

theorem length_box (S : List (Fin n)) : (box (K := K) S).length = 2 * n := by
  rw [box, length_flatMap_const (m := 2) fun _ => rfl, List.length_finRange, Nat.mul_comm]

theorem box_small (pos : 0 < m) (S : List (Fin n)) : ∀ r ∈ box (K := K) S, r.IntegersUpTo m :=
  have one := IntegerUpTo.one (K := K) pos
  List.forall_mem_flatMap.2 fun _ _ => List.forall_mem_cons.2
    ⟨Constraint.on_small (fun _ => one) .zero,
      List.forall_mem_singleton.2 (Constraint.on_small (fun _ => one.neg) (one.neg.orZero _))⟩

/-! ## Figure 1 -/

theorem sum_halves (f : Fin (n + m) → K) :
    ∑ i, f i = ∑ i, f (Fin.castAdd m i) + ∑ j, f (Fin.natAdd n j) := by
  have halves : List.finRange (n + m)
      = (List.finRange n).map (Fin.castAdd m) ++ (List.finRange m).map (Fin.natAdd n) := by
    simp only [List.finRange, List.map_ofFn]
    exact List.ofFn_add
  rw [halves, sum_append, sum_map, sum_map]

/-- The constraint p·Σ_{i ∈ A} x_i + q·Σ_{j ∈ B} z_j ≥ bound. -/
def Constraint.ofSums (p : K) (A : Set (Fin n)) (q : K) (B : Set (Fin n)) (bound : K) :
    Constraint (n + n) K :=
  ⟨Fin.addCases (fun i => if A i then p else 0) fun j => if B j then q else 0, bound⟩

theorem Constraint.ofSums_holds {p q bound : K} {A B : Set (Fin n)} {v : Fin (n + n) → K} :
    (ofSums p A q B bound).bound ≤ (ofSums p A q B bound).value v ↔
      bound ≤ p * (∑ i with A i, v (i.castAdd n)) + q * ∑ j with B j, v (j.natAdd n) := by
  rw [value, sum_halves]
  simp only [ofSums, Fin.addCases_left, Fin.addCases_right, sumWhere, ← sum_mul]
  refine iff_of_eq (congrArg _ ?_)
  congr 1 <;> exact sum_congr (by grind)

theorem Constraint.ofSums_small {p q bound : K} {A B : Set (Fin n)} (hp : IntegerUpTo m p)
    (hq : IntegerUpTo m q) (boundSmall : IntegerUpTo m bound) :
    (ofSums p A q B bound).IntegersUpTo m := by
  refine ⟨Fin.addCases (fun i => ?_) fun j => ?_, boundSmall⟩
  · simpa only [ofSums, Fin.addCases_left] using hp.orZero _
  · simpa only [ofSums, Fin.addCases_right] using hq.orZero _

namespace Instance
variable {I : Instance n c} {ρ : ℝ}

/-- The constraints (2), (1), and (3) and (4). -/
def figure1Rows (I : Instance n c) (ρ : ℝ) : List (Constraint (n + n) K) :=
  .ofSums (-1) (fun _ => True) 0 (fun _ => False) (-I.k) ::
    (((List.finRange n).filter (I.P ·)).map fun j => .ofSums 1 (I.d j · ≤ ρ) (-1) (· = j) 0) ++
    (List.finRange c).map fun a =>
      .ofSums 0 (fun _ => False) 1 (fun j => I.P j ∧ I.color a j) (I.t a)

theorem feasible_figure1Rows {v : Fin (n + n) → K} :
    Feasible (I.figure1Rows ρ ++ box (List.finRange (n + n))) v ↔
      I.Figure1 ρ (fun i => v (i.castAdd n)) (fun j => v (j.natAdd n)) := by
  have all (f : Fin n → K) : ∑ i with True, f i = ∑ i, f i := sum_congr (by simp)
  have one (f : Fin n → K) j : ∑ i with i = j, f i = f j := by
    rw [sumWhere, sum_single (List.nodup_finRange n) (List.mem_finRange j)] <;> grind
  rw [feasible_box]
  simp only [Feasible, figure1Rows, List.forall_mem_append, List.forall_mem_cons,
    List.forall_mem_map, Constraint.ofSums_holds, all, one]
  simp only [List.mem_filter, List.mem_finRange, true_and, decide_eq_true_eq, true_imp_iff,
    not_true_eq_false, false_imp_iff, implies_true, and_true]
  constructor
  · intro ⟨⟨⟨budget, covered⟩, colors⟩, bounds⟩
    exact ⟨fun j hj => by have := covered j hj; grind, by grind,
      fun a => by have := colors a; grind, fun _ => ⟨bounds _, bounds _⟩⟩
  · intro ⟨covered, budget, colors, bounds⟩
    exact ⟨⟨⟨by grind, fun j hj => by have := covered j hj; grind⟩,
      fun a => by have := colors a; grind⟩,
      Fin.addCases (fun i => (bounds i).1) fun j => (bounds j).2⟩

theorem length_figure1Rows : (I.figure1Rows (K := K) ρ).length ≤ n + c + 1 := by
  have := length_le_of_nodup ((List.nodup_finRange n).filter (I.P ·))
  simp only [figure1Rows, List.length_append, List.length_cons, List.length_map,
    List.length_finRange]
  omega

theorem figure1Rows_small (inRange : I.InRange) :
    ∀ r ∈ I.figure1Rows (K := K) ρ, r.IntegersUpTo n := by
  have one := IntegerUpTo.one (K := K) I.nonempty
  simp only [figure1Rows, List.forall_mem_append, List.forall_mem_cons, List.forall_mem_map]
  exact ⟨⟨Constraint.ofSums_small one.neg .zero (.neg (.natCast inRange.1)),
    fun _ _ => Constraint.ofSums_small one one.neg .zero⟩,
    fun a _ => Constraint.ofSums_small .zero one (.natCast (inRange.2 a))⟩

/-! ## Figure 2 -/

theorem figure2Rows_small [NeZero c] (inRange : I.InRange) (out : Clustering n K) :
    ∀ r ∈ figure2Rows (K := K) I.t I.k out.S fun a i => I.amount a (out.C i),
      r.IntegersUpTo n := by
  refine List.forall_mem_map.2 fun a _ => ?_
  split
  · exact Constraint.on_small (fun _ => .neg (.one I.nonempty)) (.neg (.natCast inRange.1))
  · exact Constraint.on_small (fun _ => .natCast (amount_le a _)) (.natCast (inRange.2 a))

end Instance
end ColorfulKCenter.Paper

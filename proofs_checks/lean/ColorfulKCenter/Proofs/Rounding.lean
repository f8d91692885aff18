import ColorfulKCenter.Proofs.BoxPrograms
import ColorfulKCenter.Proofs.Clustering
/-! Lemmas 7 and 9, and Theorem 8. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind Classical

variable {n c : Nat} {K : Type} [OrderedField K] {I : Instance n c} {ρ : ℝ}
  {x' z' x : Fin n → K} {out : Clustering n K} {C : Centers n}

/-- 1 on the set, and 0 elsewhere. -/
def indicator (A : Set (Fin n)) (i : Fin n) : K := if A i then 1 else 0

theorem indicator_bounds (A : Set (Fin n)) (i) :
    0 ≤ (indicator A i : K) ∧ (indicator A i : K) ≤ 1 := by
  grind [indicator]

theorem sum_indicator (A : Set (Fin n)) : ∑ i, (indicator A i : K) = count A :=
  (sumWhere_const (A := A) (1 : K)).trans (Semiring.mul_one _)

namespace Instance

/-- A solution is a feasible point of Figure 1. -/
theorem Solution.figure1 (solution : I.Solution C ρ) :
    I.Figure1 (K := K) ρ (indicator (· ∈ C)) (indicator (I.balls C ρ)) where
  covered j _ := by
    have nonneg i := (indicator_bounds (K := K) (· ∈ C) i).1
    rw [indicator]
    split
    next h =>
      obtain ⟨i, hi, near⟩ := h
      have := le_sumWhere (A := fun i => I.d j i ≤ ρ) nonneg (I.metric.symm i j ▸ near)
      rwa [indicator, if_pos hi] at this
    next => exact sumWhere_nonneg nonneg
  budget := by
    rw [sum_indicator]
    exact natCast_le.2 (Nat.le_trans (count_le_length fun _ => id) solution.1)
  colors a := by
    refine le_trans (natCast_le.2 (solution.2.2 a)) ?_
    rw [amount, ← sum_indicator]
    exact sum_le (by grind [indicator])
  bounds i := ⟨indicator_bounds _ i, indicator_bounds _ i⟩

variable [NeZero c]

/-- The c rows of Figure 2. The budget takes the place of the color 0. -/
def figure2Rows (t : Fin c → Nat) (k : Nat) (S : List (Fin n)) (size : Fin c → Fin n → Nat) :
    List (Constraint n K) :=
  (List.finRange c).map fun a =>
    if a = 0 then .on S (fun _ => -1) (-k) else .on S (fun i => size a i) (t a)

theorem figure2_eq (nodup : out.S.Nodup) :
    I.Figure2 out =
      Feasible (figure2Rows I.t I.k out.S (fun a i => I.amount a (out.C i)) ++ box out.S) := by
  ext x
  have rows : Feasible (figure2Rows I.t I.k out.S fun a i => I.amount a (out.C i)) x ↔
      ∀ a : Fin c, if a = 0 then ∑ i ∈ out.S, x i ≤ I.k else I.t a ≤ I.coverage out a x := by
    simp only [Feasible, figure2Rows, List.forall_mem_map, List.mem_finRange, true_imp_iff]
    refine forall_congr' fun a => ?_
    split <;> rw [Constraint.value_on nodup]
    · rw [sum_mul]
      grind [Constraint.on]
    · rfl
  rw [feasible_box, rows]
  exact ⟨fun ⟨_, _, bounds, unused⟩ => ⟨by grind, bounds, unused⟩, fun ⟨h, bounds, unused⟩ =>
    ⟨fun a ne => by simpa [ne] using h a, by simpa using h 0, bounds, unused⟩⟩

theorem OptimalVertex.few (vertex : I.OptimalVertex out x) (nodup : out.S.Nodup) :
    #{i | 0 < x i ∧ x i < 1} ≤ c ∧ #{i | 0 < x i} ≤ I.k + c - 1 := by
  obtain ⟨-, budget, bounds, unused⟩ := vertex.1.1
  have fractional : #{i | 0 < x i ∧ x i < 1} ≤ c := by
    have extreme := vertex.1
    rw [figure2_eq nodup] at extreme
    have := fractional_le extreme
    rwa [figure2Rows, List.length_map, List.length_finRange] at this
  exact ⟨fractional, positive_le (by grind) (sum_support nodup unused ▸ budget)
    (Nat.pos_of_neZero c) fractional⟩

namespace Clustered
variable (run : I.Clustered ρ x' z' out I.P out.S) (lp : I.Figure1 ρ x' z')
include run lp

/-- By Claims 3 and 4, x̃ is feasible for Figure 2, and its objective meets the requirement. -/
theorem exists_feasible : ∃ y, I.Figure2 out y ∧ I.t 0 ≤ I.coverage out 0 y := by
  let y i : K := if i ∈ out.S then out.x i else 0
  have same i (hi : i ∈ out.S) : y i = out.x i := if_pos hi
  have enough a : I.t a ≤ I.coverage out a y :=
    le_trans (run.claim3 lp a) (sum_le fun i hi => same i hi ▸ le_refl _)
  exact ⟨y, ⟨fun a _ => enough a, sum_congr same ▸ run.claim4 lp,
    fun i hi => same i hi ▸ run.opening_bounds lp hi, fun i hi => if_neg hi⟩, enough 0⟩

theorem exists_vertex : ∃ x, I.OptimalVertex out x := by
  obtain ⟨y, feasible, -⟩ := run.exists_feasible lp
  unfold OptimalVertex
  rw [figure2_eq run.nodup] at feasible ⊢
  simpa only [Constraint.value_on run.nodup, coverage] using
    exists_optimal_extreme bounded_box (.on out.S (fun i => (I.amount 0 (out.C i) : K)) 0) feasible

/-- Rounding up only adds to the coverage, and a cluster lies within 2ρ of its head. -/
theorem covers (hρ : 0 ≤ ρ) (vertex : I.OptimalVertex out x) :
    I.Covers (out.roundUp x) (2 * ρ) := by
  refine ⟨by grind, fun a => ?_⟩
  have enough : I.t a ≤ I.coverage out a x := by
    obtain ⟨y, feasible, objective⟩ := run.exists_feasible lp
    exact if e : a = 0 then e ▸ le_trans objective (vertex.2 y feasible) else vertex.1.1.colors a e
  have rounded : I.coverage out a x ≤ (∑ i ∈ out.roundUp x, I.amount a (out.C i) : Nat) := by
    rw [natCast_sum, Clustering.roundUp, sum_filter]
    refine sum_le fun i hi => ?_
    have bounds := vertex.1.1.bounds i hi
    have := mul_le_mul_of_nonneg_left bounds.2
        (OrderedRing.natCast_nonneg (a := I.amount a (out.C i)))
    split
    · rwa [Semiring.mul_one] at this
    · rw [show x i = 0 by grind, Semiring.mul_zero]
      exact le_refl _
  rw [Clustering.roundUp, ← amount_union a (run.disjoint.filter _)] at rounded
  refine Nat.le_trans (natCast_le.1 (le_trans enough rounded)) (amount_mono a ?_)
  exact fun j _ ⟨i, hi, member⟩ => ⟨i, hi, (run.member i (List.mem_filter.1 hi).1 j member).1⟩

end Clustered

theorem rounding_sound (hρ : 0 ≤ ρ) (returns : I.rounding K ρ C) :
    C.length ≤ I.k + c - 1 ∧ I.Covers C (2 * ρ) := by
  obtain ⟨x', z', x, out, lp, loop, vertex, rfl⟩ := returns
  have run := loop.clustered hρ
  refine ⟨Nat.le_trans ?_ (vertex.few run.nodup).2, run.covers lp hρ vertex⟩
  rw [Clustering.roundUp, ← count_mem (run.nodup.filter _)]
  exact count_mono (by simp)

theorem Figure1.rounding_returns (lp : I.Figure1 ρ x' z') (hρ : 0 ≤ ρ) : ∃ C, I.rounding K ρ C := by
  obtain ⟨out, loop⟩ := I.exists_loop hρ x' z' I.P
  obtain ⟨x, vertex⟩ := (loop.clustered hρ).exists_vertex lp
  exact ⟨_, _, _, x, out, lp, loop, vertex, rfl⟩

theorem Solution.rounding_returns (solution : I.Solution C ρ) (K) [OrderedField K] :
    ∃ C, I.rounding K ρ C := (solution.figure1 (K := K)).rounding_returns solution.2.1

end Instance
open Instance

theorem Proof.roundingNeverSticks : Statement.RoundingNeverSticks := fun _ _ _ _ _ _ _ hρ =>
  ⟨fun x' _ lp => ⟨fun _ picks => picks.exists_loop hρ x',
    fun _ loop => (loop.clustered hρ).exists_vertex lp⟩,
  fun ⟨_, x', z', _, _, lp, _⟩ => ⟨x', z', lp⟩, fun ⟨_, _, lp⟩ => lp.rounding_returns hρ⟩

theorem Proof.roundingAtAnyRadius : Statement.RoundingAtAnyRadius :=
  fun _ _ _ K _ _ _ hρ => ⟨fun _ => rounding_sound hρ, fun ⟨_, h⟩ => h.rounding_returns K⟩

theorem Proof.lemma9 : Statement.Lemma9 := by
  intro n c _ K _ I
  refine ⟨fun ρ x' z' x out hρ loop vertex => vertex.few (loop.clustered hρ).nodup, ?_⟩
  intro OPT optimum
  obtain ⟨C, solution⟩ := optimum.1
  exact cheapest_guarantees (fun _ ⟨ρ, guess, e⟩ C h => (rounding_sound guess.nonneg (e ▸ h)).1)
    ⟨_, ⟨OPT, optimum.isGuess, rfl⟩, solution.rounding_returns K,
      fun C h => (rounding_sound solution.2.1 h).2⟩

theorem Proof.lemma7 : Statement.Lemma7 := fun n K _ I => (lemma9 n 2 K I).1

theorem Proof.theorem8 : Statement.Theorem8 := fun n K _ I => (lemma9 n 2 K I).2

end ColorfulKCenter.Paper

import ColorfulKCenter.Proofs.LinearPrograms
/-! LPs like Figure 2: a variable in [0, 1] for each member of S, and a few more rows. -/
namespace ColorfulKCenter.Paper
open Lean.Grind Classical

variable {n : Nat} {K : Type} [OrderedField K] {S : List (Fin n)} {rows : List (Constraint n K)}
  {x : Fin n → K}

/-- The constraint Σ_{i ∈ S} row_i·x_i ≥ bound. -/
def Constraint.on (S : List (Fin n)) (row : Fin n → K) (bound : K) : Constraint n K :=
  ⟨fun i => if i ∈ S then row i else 0, bound⟩

theorem Constraint.value_on (nodup : S.Nodup) (row x : Fin n → K) (bound : K) :
    (on S row bound).value x = ∑ i ∈ S, row i * x i := by
  rw [← sumWhere_mem nodup]
  exact sum_congr (by grind [on])

/-- 0 ≤ x_i ≤ 1 in S, and x_i = 0 elsewhere. -/
def box (S : List (Fin n)) : List (Constraint n K) :=
  (List.finRange n).flatMap fun i =>
    [.on [i] (fun _ => 1) 0, .on [i] (fun _ => -1) (if i ∈ S then -1 else 0)]

private theorem value_single (i : Fin n) (a bound : K) (x : Fin n → K) :
    (Constraint.on [i] (fun _ => a) bound).value x = a * x i := by
  rw [Constraint.value_on (by simp), sum_cons, sum_nil, Semiring.add_zero]

private theorem forall_box {A : Constraint n K → Prop} : (∀ r ∈ box S, A r) ↔
    ∀ i, A (.on [i] (fun _ => 1) 0) ∧ A (.on [i] (fun _ => -1) (if i ∈ S then -1 else 0)) := by
  simp only [box, List.forall_mem_flatMap]
  simp

theorem feasible_box : Feasible (rows ++ box S) x ↔
    Feasible rows x ∧ (∀ i ∈ S, 0 ≤ x i ∧ x i ≤ 1) ∧ ∀ i, i ∉ S → x i = 0 := by
  simp only [Feasible, List.forall_mem_append, forall_box, value_single]
  refine and_congr_right fun _ => ?_
  rw [← _root_.forall_and]
  exact forall_congr' fun i => by simp only [Constraint.on]; grind

theorem bounded_box : Bounded (rows ++ box S) := by
  intro d ⟨i, ne⟩
  refine byContradiction fun none => ?_
  have := (forall_box (S := S) (A := fun r => ¬ r.value d < 0)).1
    (fun r hr falls => none ⟨r, List.mem_append_right _ hr, falls⟩) i
  simp only [value_single] at this
  grind

/-- With more fractional values than rows, some direction would move only those, and keep every
row. It would be free. -/
theorem fractional_le (extreme : Extreme (Feasible (rows ++ box S)) x) :
    #{i | 0 < x i ∧ x i < 1} ≤ rows.length := by
  refine Nat.not_lt.1 fun many => ?_
  rw [count_eq_countP (fun i => 0 < x i ∧ x i < 1) (by simp), List.countP_eq_length_filter] at many
  obtain ⟨d, ⟨i, hi, ne⟩, keeps⟩ := exists_kernel ((List.nodup_finRange n).filter _)
    (rows.map (·.row)) (by rwa [List.length_map])
  refine (extreme_iff extreme.1).1 extreme (fun i => if 0 < x i ∧ x i < 1 then d i else 0)
    ⟨⟨i, by grind⟩, List.forall_mem_append.2 ⟨fun r hr _ => ?_, forall_box.2 fun i => ?_⟩⟩
  · refine .trans ?_ (keeps _ (List.mem_map_of_mem hr))
    rw [sum_filter]
    exact sum_congr (by clear keeps; grind)
  · simp only [value_single]
    simp only [Constraint.on]
    clear keeps many
    grind

/-- If any value is fractional, at most k−1 values are 1. -/
theorem positive_le {k c : Nat} (bounds : ∀ i, 0 ≤ x i ∧ x i ≤ 1) (budget : ∑ i, x i ≤ k)
    (pos : 0 < c) (few : #{i | 0 < x i ∧ x i < 1} ≤ c) : #{i | 0 < x i} ≤ k + c - 1 := by
  have parts := count_split (fun i => 0 < x i) (fun i => x i < 1)
  have total := le_trans (sumWhere_le_total (A := fun i => 0 < x i) fun i => (bounds i).1) budget
  rw [sumWhere_split _ (fun i => x i < 1)] at total
  have whole :=
    sumWhere_le (A := fun i => 0 < x i ∧ ¬ x i < 1) (f := fun _ => 1) (g := fun i => x i)
    fun i h => not_lt.1 h.2
  rw [sumWhere_const] at whole
  by_cases some : ∃ i, 0 < x i ∧ x i < 1
  · obtain ⟨i, hi⟩ := some
    have := le_sumWhere (A := fun i => 0 < x i ∧ x i < 1) (fun i => (bounds i).1) hi
    have := natCast_lt.1 (show (#{i | 0 < x i ∧ ¬ x i < 1} : K) < k by grind)
    omega
  · rw [sumWhere_empty (not_exists.1 some)] at total
    have none : #{i | 0 < x i ∧ x i < 1} = 0 := sumWhere_empty (not_exists.1 some)
    have := natCast_le.1 (show (#{i | 0 < x i ∧ ¬ x i < 1} : K) ≤ k by grind)
    omega

theorem sum_support (nodup : S.Nodup) (unused : ∀ i, i ∉ S → x i = 0) :
    ∑ i, x i = ∑ i ∈ S, x i := by
  rw [← sumWhere_mem nodup]
  exact sum_congr (by grind)

end ColorfulKCenter.Paper

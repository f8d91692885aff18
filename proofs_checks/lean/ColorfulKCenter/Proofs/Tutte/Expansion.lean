import ColorfulKCenter.Proofs.Tutte.Coefficients
/-! Multiplying out the Pfaffian of the Tutte matrix gives a list of terms. -/
namespace ColorfulKCenter.Paper.Tutte

variable {X E : Type}

/-- Induction in the shape of the expansion. -/
theorem expansion_induction [DecidableEq X] {claim : List X → Prop} (nil : claim [])
    (cons : ∀ u rest, (∀ v, claim (rest.erase v)) → claim (u :: rest)) : ∀ vertices, claim vertices
  | [] => nil
  | u :: rest => cons u rest fun v => expansion_induction nil cons (rest.erase v)
termination_by vertices => vertices.length
decreasing_by exact Nat.lt_succ_of_le List.length_erase_le

namespace Graph
variable [DecidableEq X] (G : Graph X E)

/-- The terms of the Pfaffian on these vertices, of all weights. Each takes a partner v for the
first vertex, an edge between the two, and a term of what is left. -/
def expansion : List X → List (Term E)
  | [] => [⟨1, []⟩]
  | u :: rest =>
    rest.flatMap fun v => (G.edges.filter (G.direction · u v ≠ 0)).flatMap fun e =>
      (expansion (rest.erase v)).map fun t =>
        ⟨(if rest.idxOf v % 2 = 0 then 1 else -1) * G.direction e u v * t.sign, e :: t.edges⟩
termination_by vertices => vertices.length
decreasing_by exact Nat.lt_succ_of_le List.length_erase_le

theorem pfaffian_eq_expansion (r : E → Int) (vertices : List X) (W : Nat) :
    (pfaffian (G.tutteMatrix r) vertices).coefficient W =
      ∑ t ∈ G.expansion vertices, (if sum t.edges G.weight = W then t.value r else 0) := by
  induction vertices using expansion_induction generalizing W with
  | nil =>
    rw [pfaffian, expansion]
    show (if W = 0 then 1 else 0) = _
    simp [Term.value, eq_comm]
  | cons u rest ih =>
    rw [pfaffian, expansion, Polynomial.coefficient_sum, sum_flatMap]
    refine sum_congr fun v _ => ?_
    rw [Polynomial.coefficient_alternating_mul, tutteMatrix, Polynomial.coefficient_sum_mul,
      sum_flatMap, sum_filter, ← sum_mul]
    refine sum_congr fun e _ => ?_
    generalize (if rest.idxOf v % 2 = 0 then 1 else -1 : Int) = sign
    rw [Polynomial.coefficient_monomial_mul, ih, sum_map]
    by_cases apart : G.direction e u v = 0
    · simp [apart]
    rw [if_pos (decide_eq_true apart)]
    simp only [Term.value, sum_cons, List.map_cons, List.prod_cons]
    split
    · rw [← sum_mul, ← sum_mul]
      refine sum_congr fun t _ => ?_
      split
      · rw [if_pos (by omega)]
        ac_rfl
      · rw [if_neg (by omega), Int.mul_zero, Int.mul_zero]
    · rw [sum_zero fun t _ => if_neg (by omega), Int.mul_zero]

end Graph
end ColorfulKCenter.Paper.Tutte

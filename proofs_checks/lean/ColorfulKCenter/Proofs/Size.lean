import ColorfulKCenter.Proofs.Size.Graph
import ColorfulKCenter.Proofs.Size.Programs
/-! The sizes are polynomial. -/
namespace ColorfulKCenter.Paper
open Instance PlaneInstance

theorem Proof.polynomialSize : Statement.PolynomialSize := fun n c _ K _ => {
  guesses I := ⟨I.distances, Nat.le_of_eq length_distances, fun _ => mem_distances.2⟩
  twoColors I α inRange := by
    rw [Nat.mul_comm]
    exact runs_of_guesses fun _ hρ =>
      (calls_rounding inRange hρ 1 _).append (calls_separated inRange hρ)
  manyColors I α inRange := runs_of_guesses fun _ hρ =>
    (calls_rounding inRange hρ (c - 1) _).append (calls_case2 inRange hρ)
  repaired I α inRange := runs_of_guesses fun _ hρ =>
    (calls_absorbing inRange hρ).append (calls_case2 inRange hρ)
  figure1 I ρ inRange := by
    refine ⟨_, ?_, List.forall_mem_append.2 ⟨figure1Rows_small inRange, box_small I.nonempty _⟩,
      fun _ => feasible_figure1Rows⟩
    have := length_figure1Rows (K := K) (I := I) (ρ := ρ)
    rw [List.length_append, length_box]
    omega
  rounds I ρ _ _ _ hρ loop := length_le_of_nodup (loop.clustered hρ).nodup
  figure2 I ρ _ _ out inRange hρ loop := by
    have nodup := (loop.clustered hρ).nodup
    let objective : Constraint n K := .on out.S (fun i => I.amount 0 (out.C i)) 0
    refine ⟨_, objective.row, ?_,
      List.forall_mem_append.2 ⟨figure2Rows_small inRange out, box_small I.nonempty out.S⟩,
      (Constraint.on_small (fun _ => .natCast (amount_le 0 _)) .zero).1,
      fun x => ⟨by rw [figure2_eq nodup], Constraint.value_on nodup _ x 0⟩⟩
    rw [List.length_append, length_box, figure2Rows, List.length_map, List.length_finRange]
    omega
  matchings _ inRange := inRange.matchings
  graph I α ρ G' k G hα hρ isG := by
    have small : G'.V.length ≤ 7 * n :=
      Nat.le_trans ((graphIsSmall n c I α ρ hα hρ).2 G') (Nat.mul_le_mul_left 7 (count_le _))
    refine ⟨?_, isG.few_edges small, fun link => ?_,
      fun _ wanted => G'.encode_lt small fun a => Nat.le_trans (wanted a).2 (amount_le a _)⟩
    · simp only [isG.vertices, List.length_append, List.length_map, List.length_range]
      omega
    · cases link with
      | grid e => exact isG.grid_weight e ▸ G'.encode_lt small fun a => amount_le a _
      | auxiliary v i =>
        exact isG.auxiliary_weight v i ▸ Nat.pow_pos (Nat.mul_pos (by decide) I.nonempty) }

end ColorfulKCenter.Paper

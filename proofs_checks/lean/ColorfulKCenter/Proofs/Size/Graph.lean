import ColorfulKCenter.Proofs.Graphs
import ColorfulKCenter.Proofs.Size.Calls
/-! The vertices, edges and weights of G. -/
namespace ColorfulKCenter.Paper

/-- A number of c digits is below the c-th power of any bound on its base and digits. -/
theorem digits_lt {c base bound : Nat} {f : Fin c → Nat} (baseSmall : base ≤ bound)
    (small : ∀ a, f a < bound) : ∑ a, f a * base ^ a.val < bound ^ c := by
  induction c with
  | zero => simp
  | succ c ih =>
    have split : ∑ a, f a * base ^ a.val = f 0 + base * ∑ a, f (Fin.succ a) * base ^ a.val := by
      rw [sum_succ, ← sum_mul]
      simp only [Fin.val_zero, Fin.val_succ, Nat.pow_zero, Nat.mul_one, Nat.pow_succ]
      exact congrArg _ (sum_congr fun _ _ => by ac_rfl)
    have rest := Nat.mul_le_mul_left bound (Nat.succ_le_of_lt (ih fun a => small a.succ))
    have := Nat.mul_le_mul_right (∑ a, f (Fin.succ a) * base ^ a.val) baseSmall
    have := small 0
    rw [Nat.mul_succ] at rest
    rw [split, Nat.pow_succ']
    omega

namespace GridGraph
variable {n c : Nat} {I : PlaneInstance n c} {α ρ : ℝ} (G' : GridGraph I α ρ)

theorem perfect_iff (k M W) : G'.Perfect k M W ↔
    2 * k ≤ G'.V.length ∧ (∀ link ∈ M, G'.links k link) ∧
      (M.flatMap Link.ends).Perm (G'.vertices k) ∧ ∑ link ∈ M, G'.linkWeight link = W := by
  have total : ∑ link ∈ M, G'.linkWeight link = ∑ e ∈ gridEdges M, G'.weight e := by
    induction M with
    | nil => rfl
    | cons link M ih => cases link <;> simpa [gridEdges, linkWeight] using ih
  rw [total]
  exact ⟨fun ⟨fits, edges, once, total⟩ => ⟨fits, edges, once, total⟩,
    fun ⟨fits, edges, once, total⟩ => ⟨fits, edges, once, total⟩⟩

/-- Three edges of the grid start at each vertex of V', and at most |V'| auxiliary ones. -/
theorem few_links (small : G'.V.length ≤ 7 * n) (k : Nat) :
    AtMost (49 * n ^ 2 + 21 * n) (G'.links k) := by
  let leaving v := [Slope.deg0, .deg60, .deg120].map (Link.grid ⟨v, ·⟩) ++
    (List.range (7 * n)).map (Link.auxiliary v)
  refine ⟨G'.V.flatMap leaving, ?_, fun link isLink => List.mem_flatMap.2 ?_⟩
  · rw [length_flatMap_const (m := 7 * n + 3) (by simp [leaving])]
    exact Nat.le_trans (Nat.mul_le_mul_right _ small) (by grind)
  · match link with
    | .grid ⟨v, slope⟩ =>
      exact ⟨v, (G'.ends v).2 ⟨_, isLink, List.mem_cons_self⟩, by cases slope <;> simp [leaving]⟩
    | .auxiliary v i => exact ⟨v, isLink.1, by have := isLink.2; simp [leaving]; omega⟩

theorem encode_lt (small : G'.V.length ≤ 7 * n) {totals : Fin c → Nat} (few : ∀ a, totals a ≤ n) :
    G'.encode totals < (14 * n) ^ (2 * c) := by
  have base : G'.N ≤ 14 * n := by have := count_le I.P; unfold N; omega
  have digit a : totals a < (14 * n) ^ 2 :=
    Nat.lt_of_lt_of_le (by have := few a; have := I.nonempty; omega) (Nat.le_self_pow (by decide) _)
  simp only [encode, Nat.pow_mul]
  exact digits_lt (Nat.pow_le_pow_left base 2) digit

theorem small (hα : 8 < α) (hρ : 0 < ρ) (k : Nat) : G'.Small k :=
  have small : G'.V.length ≤ 7 * n :=
    Nat.le_trans ((Proof.graphIsSmall n c I α ρ hα hρ).2 G') (Nat.mul_le_mul_left 7 (count_le _))
  { perfect := G'.perfect_iff k
    vertices := by
      simp only [vertices, List.length_append, List.length_map, List.length_range]
      omega
    edges := G'.few_links small k
    weights := fun
      | .grid _ => G'.encode_lt small fun a => Instance.amount_le a _
      | .auxiliary _ _ => Nat.pow_pos (Nat.mul_pos (by decide) I.nonempty)
    targets := fun _ wanted =>
      G'.encode_lt small fun a => Nat.le_trans (wanted a).2 (Instance.amount_le a _) }

end GridGraph
end ColorfulKCenter.Paper

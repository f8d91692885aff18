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
    have rest := Nat.mul_le_mul_left bound (Nat.succ_le_of_lt (ih fun a => small a.succ))
    have := Nat.mul_le_mul_right (∑ a, f (Fin.succ a) * base ^ a.val) baseSmall
    have := small 0
    rw [Nat.mul_succ] at rest
    rw [GridGraph.digits_succ, Nat.pow_succ']
    omega

namespace GridGraph
variable {n c : Nat} {I : PlaneInstance n c} {α ρ : ℝ} (G' : GridGraph I α ρ)

/-- Three edges of the grid start at each vertex of V', and at most |V'| auxiliary ones. -/
theorem IsG.few_edges {G' : GridGraph I α ρ} {k G} (isG : G'.IsG k G)
    (small : G'.V.length ≤ 7 * n) :
    G.edges.length ≤ 49 * n ^ 2 + 21 * n := by
  let leaving v := [Slope.deg0, .deg60, .deg120].map (Link.grid ⟨v, ·⟩) ++
    (List.range (7 * n)).map (Link.auxiliary v)
  refine Nat.le_trans (G.edges_nodup.length_le_of_subset (l₂ := G'.V.flatMap leaving)
    fun link mem => List.mem_flatMap.2 ?_) ?_
  · match link with
    | .grid ⟨v, slope⟩ =>
      exact ⟨v, (G'.ends v).2 ⟨_, (isG.grid _).1 mem, List.mem_cons_self⟩,
        by cases slope <;> simp [leaving]⟩
    | .auxiliary v i =>
      obtain ⟨inside, _⟩ := (isG.auxiliary v i).1 mem
      exact ⟨v, inside, by simp [leaving]; omega⟩
  · rw [length_flatMap_const (m := 7 * n + 3) (by simp [leaving])]
    exact Nat.le_trans (Nat.mul_le_mul_right _ small) (by grind)

theorem encode_lt (small : G'.V.length ≤ 7 * n) {totals : Fin c → Nat} (few : ∀ a, totals a ≤ n) :
    G'.encode totals < (14 * n) ^ (2 * c) := by
  have base : G'.N ≤ 14 * n := by have := count_le I.P; unfold N; omega
  have digit a : totals a < (14 * n) ^ 2 :=
    Nat.lt_of_lt_of_le (by have := few a; have := I.nonempty; omega) (Nat.le_self_pow (by decide) _)
  simp only [encode, Nat.pow_mul]
  exact digits_lt (Nat.pow_le_pow_left base 2) digit

end GridGraph
end ColorfulKCenter.Paper

import ColorfulKCenter.Statements.Section4
/-! # The errata

Each `Printed` statement is what the paper says, and `Theorems.lean` proves it **false**. -/
namespace ColorfulKCenter.Paper

/-- Section 3: max{2(α+1), 0.5α+2} comes within any ε of this ratio, for some α > 8. -/
def RatioTendsTo (ratio : ℝ) : Prop :=
  ∀ ε, 0 < ε → ∃ α : ℝ, 8 < α ∧ 2 * (α + 1) ≤ ratio + ε ∧ α / 2 + 2 ≤ ratio + ε

/-- The ratio is 18+ε. No smaller α helps, since Lemma 12 fails for every α ≤ 8. -/
def Statement.RatioIs18 : Prop :=
  RatioTendsTo 18 ∧ ∀ α ρ : ℝ, 0 < α → α ≤ 8 → 0 < ρ → ∃ (e e' : Edge) (p : Point),
    e.extended (α / 2 * ρ) ρ p ∧ e'.extended (α / 2 * ρ) ρ p ∧ ∀ v ∈ e.ends, v ∉ e'.ends

namespace Printed

/-- Section 3 derives 17+ε from that maximum. `TrueRatio.lean` shows that no other derivation can
give it. -/
def Ratio : Prop := RatioTendsTo 17

/-- Before Theorem 8: one fractional variable rounds to exactly k centers. -/
def ExactlyKCenters : Prop :=
  ∀ (n : Nat) (I : Instance n 2) ρ (x' z' x : Fin n → Rat) out, I.AsPrinted → I.IsOptimum ρ →
    I.Figure1 ρ x' z' → I.Algorithm1 ρ x' z' out → I.OptimalVertex out x →
    #{i | 0 < x i ∧ x i < 1} = 1 → (out.roundUp x).length = I.k

/-- For some α > 8, the claim holds of every α-separated instance with a positive optimum ρ. -/
def OfSeparated (claim : ∀ {n} (I : PlaneInstance n 2) (α ρ : ℝ), GridGraph I α ρ → Prop) : Prop :=
  ∃ α, 8 < α ∧ ∀ (n : Nat) (I : PlaneInstance n 2) ρ G',
    I.AsPrinted → I.IsSeparated α → I.IsOptimum ρ → 0 < ρ → claim I α ρ G'

/-- Lemma 13, with exactly k edges. -/
def Lemma13 : Prop := OfSeparated fun I _ _ G' =>
  ∃ M totals, I.Wanted totals ∧ G'.Matching M (G'.encode totals) ∧ M.length = I.k

/-- Before Observation 14: |V'| ≥ 2k, so that G exists. -/
def GraphExists : Prop := OfSeparated fun I _ _ G' => 2 * I.k ≤ G'.V.length

/-- Corollary 15, with the graph G for k edges. -/
def Corollary15 : Prop := OfSeparated fun I _ _ G' =>
  ∃ M totals, I.Wanted totals ∧ G'.Perfect I.k M (G'.encode totals)

/-- Remark 17, with exactly k edges: at some guess the algorithm returns something. -/
def Remark17 : Prop := OfSeparated fun I α _ _ => ∃ ρ C, I.IsGuess ρ ∧ 0 < ρ ∧ I.matching α ρ I.k C

/-- Theorem 18, of the algorithm without a case for ρ = 0, where there is no grid. It has no ratio
at all, for any α, even if it may match fewer than k edges. -/
def Theorem18 : Prop :=
  ∃ α ratio : ℝ, 8 < α ∧ ∀ (n : Nat) (I : PlaneInstance n 2) OPT, I.AsPrinted → I.IsOptimum OPT →
    ∃ C ρ, I.IsGuess ρ ∧ I.Solution C (ratio * OPT) ∧
      ((I.withCenters (I.k - 1)).rounding Rat ρ C ∨ 0 < ρ ∧ ∃ k, I.matching α ρ k C)

/-- Section 4, case 2: the residual instance, whose centers are among its own points, has a
solution of cost ρ with k − |S̄| balls. -/
def Case2 : Prop :=
  ∃ α, 8 < α ∧ ∀ (n c : Nat) (I : PlaneInstance n c) ρ (S spare : Centers n),
    I.AsPrinted → I.IsOptimum ρ → I.Solution (S ++ spare) ρ → (S ++ spare).Nodup →
    I.Separated α S ρ → (∀ o ∈ spare, ∃ s ∈ S, I.d o s ≤ α * ρ) → spare.length ≤ c - 2 →
    ∃ C, (∀ i ∈ C, (I.without spare ρ).P i) ∧ (I.without spare ρ).Solution C ρ

end Printed
end ColorfulKCenter.Paper

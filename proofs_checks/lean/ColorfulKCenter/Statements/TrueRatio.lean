import ColorfulKCenter.Statements.Section3
/-! # The true ratio of the algorithm for two colors -/
noncomputable section
namespace ColorfulKCenter.Paper

/-- Two red balls of radius 1, at about α/2 to either side of (24α, 0); then two blue points. -/
def tenPoints (α : ℝ) : List Point :=
  let ball (side : ℝ) : List Point :=
    let x := 24 * α + side * (α / 2 - 6 / 100)
    [⟨x, 0⟩, ⟨x + side, 0⟩, ⟨x - side * 28 / 100, 96 / 100⟩, ⟨x - side * 28 / 100, -96 / 100⟩]
  ball (-1) ++ ball 1 ++ [⟨-(α + 6 / 10), 0⟩, ⟨α + 6 / 10, 0⟩]

/-- The instance on those points. All of them are required, and k = 4. -/
structure PlaneInstance.IsTenPoints (I : PlaneInstance 10 2) (α : ℝ) : Prop where
  places : (List.finRange 10).map I.place = tenPoints α
  colors : ∀ j, (I.color 0 j ↔ j < 8) ∧ (I.color 1 j ↔ 8 ≤ j)
  requirements : I.t 0 = 8 ∧ I.t 1 = 2
  centers : I.k = 4

/-- The algorithm returns something, and whatever it returns costs at least `cost`. -/
def Instance.CostsAtLeast {n c : Nat} (I : Instance n c) (A : Algorithm n) (cost : ℝ) : Prop :=
  (∃ C, A C) ∧ ∀ C ρ, A C → I.Covers C ρ → cost ≤ ρ

/-- **The ratio 17+ε is false.** For every α > 8, the optimum of the ten points is 1, and every run
costs at least 2α + 1.2, which is above 17.2. The corrections do not help. -/
def Statement.RatioExceeds17 : Prop :=
  ∀ (K : Type) [OrderedField K] α, 8 < α →
    ∃ I : PlaneInstance 10 2, I.IsTenPoints α ∧ I.AsPrinted ∧ I.IsOptimum 1 ∧
      I.CostsAtLeast (I.uncorrected K α) (2 * α + 12 / 10) ∧
      I.CostsAtLeast (I.twoColors K α) (2 * α + 12 / 10)

/-- **Nor is the ratio 18+ε tight.** With or without the corrections, every run costs at most
2α + 1.5 times a positive optimum. That is 17.5+ε. -/
def Statement.RatioAtMost : Prop :=
  ∀ (n : Nat) (K : Type) [OrderedField K] (I : PlaneInstance n 2) α OPT,
    8 < α → (∀ j, I.P j) → I.IsOptimum OPT → 0 < OPT →
    I.Guarantees (I.uncorrected K α) I.k ((2 * α + 3 / 2) * OPT) ∧
    I.Guarantees (I.twoColors K α) I.k ((2 * α + 3 / 2) * OPT)

end ColorfulKCenter.Paper

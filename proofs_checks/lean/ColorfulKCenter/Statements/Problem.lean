import ColorfulKCenter.Foundations.Notation
import ColorfulKCenter.Foundations.Real
/-! # The problem (Section 1, and the start of Section 2)

The files of this folder hold every definition and every statement, and no proof. The points are
`Fin n`, the colors are `Fin c`, and a set is written as its predicate. With two colors, 0 is red
and 1 is blue. -/
namespace ColorfulKCenter.Paper

/-- A metric on n points. Two of them may lie at the same place. -/
structure IsMetric {n : Nat} (d : Fin n → Fin n → ℝ) : Prop where
  self : ∀ i, d i i = 0
  symm : ∀ i j, d i j = d j i
  triangle : ∀ i j l, d i l ≤ d i j + d j l

/-- An instance of colorful k-center. It is more general than the paper's (see `AsPrinted`), so
that it can also hold what is left after a guess in Section 4. -/
structure Instance (n c : Nat) where
  d : Fin n → Fin n → ℝ
  metric : IsMetric d
  nonempty : 0 < n
  /-- The points that can be covered. A point that was removed from P can still be a center. -/
  P : Set (Fin n)
  /-- `color a j` says that the point j has the color a. -/
  color : Fin c → Set (Fin n)
  /-- The coverage requirements. -/
  t : Fin c → Nat
  k : Nat

/-- A choice of centers. -/
abbrev Centers (n : Nat) := List (Fin n)

namespace Instance
variable {n c : Nat} (I : Instance n c)

/-- How many points of the color a lie in the set A. -/
noncomputable def amount (a : Fin c) (A : Set (Fin n)) : Nat := #{j | I.P j ∧ I.color a j ∧ A j}

/-- |P_a|, the size of a color class. -/
noncomputable def classSize (a : Fin c) : Nat := I.amount a fun _ => True

/-- All that the paper asks of an instance. No guarantee needs this; the counterexamples have it. -/
structure AsPrinted : Prop where
  whole : ∀ j, I.P j
  distinct : ∀ i j, i ≠ j → 0 < I.d i j
  partition : ∀ j, ∃ a, ∀ b, I.color b j ↔ b = a
  requirements : ∀ a, 1 ≤ I.t a ∧ I.t a ≤ I.classSize a
  centers : 1 ≤ I.k ∧ I.k ≤ n

/-- The points within ρ of one of the centers. -/
def balls (C : Centers n) (ρ : ℝ) : Set (Fin n) := fun j => ∃ i ∈ C, I.d i j ≤ ρ

/-- The balls of radius ρ around C meet every requirement: the cost of C is at most ρ. -/
def Covers (C : Centers n) (ρ : ℝ) : Prop := 0 ≤ ρ ∧ ∀ a, I.t a ≤ I.amount a (I.balls C ρ)

/-- A feasible solution of cost at most ρ. -/
def Solution (C : Centers n) (ρ : ℝ) : Prop := C.length ≤ I.k ∧ I.Covers C ρ

/-- ρ = OPT. -/
def IsOptimum (ρ : ℝ) : Prop := (∃ C, I.Solution C ρ) ∧ ∀ C ρ', I.Solution C ρ' → ρ ≤ ρ'

/-- The guesses for ρ are the interpoint distances, 0 among them. -/
def IsGuess (ρ : ℝ) : Prop := ∃ i j, ρ = I.d i j

/-- The same instance with another number of centers. -/
def withCenters (k : Nat) : Instance n c := { I with k }

/-- An algorithm is given as the set of all that it may return, under any of the choices that the
paper leaves open. It fails if that set is empty. -/
abbrev _root_.ColorfulKCenter.Paper.Algorithm (n : Nat) := Set (Centers n)

/-- Run all these subroutines, and return the cheapest result. So C comes from one of them, and
each one that does not fail has returned something that costs no less. -/
def cheapest (subroutines : Set (Algorithm n)) : Algorithm n := fun C =>
  (∃ A, subroutines A ∧ A C) ∧
  ∀ A, subroutines A → (∃ C', A C') → ∃ C', A C' ∧ ∀ ρ, I.Covers C' ρ → I.Covers C ρ

/-- The algorithm returns something, and whatever it returns has at most `centers` centers and
costs at most `cost`. -/
def Guarantees (A : Algorithm n) (centers : Nat) (cost : ℝ) : Prop :=
  (∃ C, A C) ∧ ∀ C, A C → C.length ≤ centers ∧ I.Covers C cost

end Instance

/-- Every instance of the paper has an optimum, so a theorem that assumes one speaks of them all.
Of `AsPrinted` this needs only two parts; so a requirement may be 0, as in Section 1. -/
def Statement.PrintedHasOptimum : Prop :=
  ∀ (n c : Nat) (I : Instance n c), 1 ≤ I.k → (∀ a, I.t a ≤ I.classSize a) → ∃ ρ, I.IsOptimum ρ

/-- An instance that has a solution has an optimum, which is one of the guesses. -/
def Statement.OptimumIsAGuess : Prop :=
  ∀ (n c : Nat) (I : Instance n c), (∃ C ρ, I.Solution C ρ) → ∃ ρ, I.IsOptimum ρ ∧ I.IsGuess ρ

end ColorfulKCenter.Paper

import ColorfulKCenter.Statements.Section3
/-! # Section 4: any number of colors, and our repair of the ratio -/
noncomputable section
namespace ColorfulKCenter.Paper

variable {n c : Nat}

instance {X : Type} {a : X} {l : List X} : NeZero (a :: l).length := ⟨Nat.succ_ne_zero _⟩

/-- The same instance with only the listed colors. -/
def Instance.withColors (I : Instance n c) (kept : List (Fin c)) : Instance n kept.length :=
  { I with color := fun a => I.color kept[a], t := fun a => I.t kept[a] }

/-- Section 2 takes every requirement to be positive, and a guess can lower one to 0. So round for
the colors that still need a point. If none does, open no center. -/
def Instance.roundingForNeeds (I : Instance n c) (K : Type) [OrderedField K] (ρ : ℝ) :
    Algorithm n :=
  match (List.finRange c).filter (0 < I.t ·) with
  | [] => fun C => C = []
  | first :: others => (I.withColors (first :: others)).rounding K ρ

namespace PlaneInstance
variable (I : PlaneInstance n c)

/-- The residual instance, once the balls of radius r around S are guessed. Their points leave P,
and the requirements and k are lowered. (Subtraction stops at 0.) -/
def without (S : Centers n) (r : ℝ) : PlaneInstance n c :=
  { I with
    P := fun j => I.P j ∧ ¬ I.balls S r j
    t := fun a => I.t a - I.amount a (I.balls S r)
    k := I.k - S.length }

/-- Return the guessed centers together with those of a subroutine. -/
def _root_.ColorfulKCenter.Paper.Algorithm.beside (A : Algorithm n) (S : Centers n) : Algorithm n :=
  fun C => ∃ C', A C' ∧ C = S ++ C'

variable [NeZero c] (K : Type) [OrderedField K] (α ρ : ℝ)

/-- Case 1: round for k − (c−1) centers, if that is positive. -/
def case1 : Set (Algorithm n) := fun A =>
  c ≤ I.k ∧ A = (I.withCenters (I.k - (c - 1))).rounding K ρ

/-- Case 2: guess S̄, and run Section 3.2 on the residual instance. The gap in the sketch is closed
by running it at the ρ of the whole instance, and for *at most* k − |S̄| edges. -/
def case2 : Set (Algorithm n) := fun A =>
  ∃ S : Centers n, S.Nodup ∧ S.length ≤ c - 2 ∧ S.length < I.k ∧
    A = ((I.without S ρ).separatedAt α ρ).beside S

/-- The algorithm of Section 4: try both cases at every guess, and keep the cheapest result. -/
def manyColors : Algorithm n :=
  I.cheapest fun A => ∃ ρ, I.IsGuess ρ ∧ (I.case1 K ρ A ∨ I.case2 α ρ A)

/-- Our case 1: guess the balls S that absorb c−1 others when they grow to (α+1)ρ. Round the
residual instance at ρ itself, for k − |S| − (c−1) centers. -/
def absorbing : Set (Algorithm n) := fun A =>
  ∃ S : Centers n, S.Nodup ∧ min 1 (c - 1) ≤ S.length ∧ S.length ≤ c - 1 ∧
    S.length + (c - 1) ≤ I.k ∧
    let left := (I.without S ((α + 1) * ρ)).withCenters (I.k - S.length - (c - 1))
    A = (left.roundingForNeeds K ρ).beside S

/-- The repaired algorithm. -/
def repaired : Algorithm n :=
  I.cheapest fun A => ∃ ρ, I.IsGuess ρ ∧ (I.absorbing K α ρ A ∨ I.case2 α ρ A)

end PlaneInstance

/-- **Section 4.** The ratio is 2(α+1), which is 18+ε, for every number of colors. -/
def Statement.ManyColors : Prop :=
  ∀ (n c : Nat) [NeZero c] (K : Type) [OrderedField K] (I : PlaneInstance n c) α OPT,
    8 < α → 1 ≤ I.k → I.IsOptimum OPT → I.Guarantees (I.manyColors K α) I.k (2 * (α + 1) * OPT)

/-- **The repair.** The ratio is α+1, which is 9+ε, for every number of colors. -/
def Statement.Repair : Prop :=
  ∀ (n c : Nat) [NeZero c] (K : Type) [OrderedField K] (I : PlaneInstance n c) α OPT,
    8 < α → 1 ≤ I.k → I.IsOptimum OPT → I.Guarantees (I.repaired K α) I.k ((α + 1) * OPT)

end ColorfulKCenter.Paper

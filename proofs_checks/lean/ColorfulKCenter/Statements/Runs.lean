import ColorfulKCenter.Statements.Section4
/-! # What it means that Lean accepts a run of our code

Distances and radii are given by their squares, which are rational. -/
namespace ColorfulKCenter.Paper

variable {n c : Nat}

/-- √q. -/
noncomputable def root (q : Rat) : ℝ := sqrt (Real.ofRat q)

def Point.ofRat (p : Rat × Rat) : Point := ⟨Real.ofRat p.1, Real.ofRat p.2⟩

/-- An instance in a form that Lean can compute with, but for its distances. -/
structure Demand (n c : Nat) where
  P : Fin n → Bool
  color : Fin c → Fin n → Bool
  t : Fin c → Nat
  k : Nat

structure Demand.Of (D : Demand n c) (I : Instance n c) : Prop where
  P : ∀ j, I.P j ↔ D.P j
  color : ∀ a j, I.color a j ↔ D.color a j
  t : I.t = D.t
  k : I.k = D.k

/-- The squares of the distances. -/
abbrev Squares (n : Nat) := Fin n → Fin n → Rat

def Squares.Of (square : Squares n) (I : Instance n c) : Prop :=
  ∀ i j, 0 ≤ square i j ∧ I.d i j = root (square i j)

/-- Coordinates in the plane. -/
abbrev Places (n : Nat) := Fin n → Rat × Rat

def Places.Of (place : Places n) (I : PlaneInstance n c) : Prop :=
  ∀ j, I.place j = .ofRat (place j)

/-- A method of our code, with what it is given beside the demand. -/
inductive Method (n : Nat)
  | pseudo (square : Squares n)
  | separated (place : Places n) (α : Rat)
  /-- `planar` and `planar-literal`. -/
  | planar (place : Places n) (α : Rat)
  | refined (place : Places n) (α : Rat)

/-- What a run in a trace says of itself. -/
structure Run (n : Nat) where
  radiusSquared : Rat
  k : Nat
  guessed : Centers n
  guessedRadiusSquared : Rat
  /-- Those that it opens beside the guessed ones, in any order. -/
  centers : Centers n

namespace Run
variable (run : Run n)

noncomputable def ρ : ℝ := root run.radiusSquared

def ResultOf (A : Algorithm n) : Prop := ∃ C, A C ∧ C.Perm run.centers

variable [NeZero c]

/-- It is the rounding of Section 2, on the whole instance. -/
structure Pseudo (I : Instance n c) : Prop where
  guessed : run.guessed = []
  k : run.k = I.k
  result : run.ResultOf (I.rounding Rat run.ρ)

variable (I : PlaneInstance n c) (α : ℝ)

/-- It is case 1 of Section 4. -/
structure Case1 : Prop where
  guessed : run.guessed = []
  k : run.k = I.k - (c - 1)
  result : ∃ A, I.case1 Rat run.ρ A ∧ run.ResultOf A

/-- It is case 2 of Section 4, with its guessed balls as S̄. A tuned run may use a smaller α′. -/
structure Case2 : Prop where
  guessedRadius : root run.guessedRadiusSquared = run.ρ
  k : run.k = I.k - run.guessed.length
  result : ∃ α', 8 < α' ∧ α' ≤ α ∧
    let A := (I.without run.guessed run.ρ).separatedAt α' run.ρ
    I.case2 α' run.ρ (A.beside run.guessed) ∧ run.ResultOf A

/-- It is case 1 of the repair, with its guessed balls as those that absorb others. -/
structure Absorbing : Prop where
  guessedRadius : run.guessed ≠ [] → root run.guessedRadiusSquared = (α + 1) * run.ρ
  k : run.k = I.k - run.guessed.length - (c - 1)
  result :
    let left := (I.without run.guessed ((α + 1) * run.ρ)).withCenters run.k
    let A := left.roundingForNeeds Rat run.ρ
    I.absorbing Rat α run.ρ (A.beside run.guessed) ∧ run.ResultOf A

/-- On the instance with this demand and these places, ρ is a guess and the claim holds. -/
def InPlane (D : Demand n c) (place : Places n) (α : Rat) (claim : PlaneInstance n c → ℝ → Prop) :
    Prop :=
  8 < α ∧ ∀ I, D.Of I.toInstance → place.Of I → I.IsGuess run.ρ ∧ claim I (Real.ofRat α)

/-- It is one of the subroutines that the method runs, at one of the guesses for ρ. A matching may
have a smaller α′, as `Case2` says. Nothing says that the run was the cheapest. -/
def Follows (D : Demand n c) : Method n → Prop
  | .pseudo square => (∃ I, D.Of I ∧ square.Of I) ∧
      ∀ I, D.Of I → square.Of I → I.IsGuess run.ρ ∧ run.Pseudo I
  | .separated place α => run.InPlane D place α fun I α => run.guessed = [] ∧ run.Case2 I α
  | .planar place α => run.InPlane D place α fun I α => run.Case1 I ∨ run.Case2 I α
  | .refined place α => run.InPlane D place α fun I α => run.Absorbing I α ∨ run.Case2 I α

end Run

/-- A run that the checker accepts is a run of the method on *this* instance, with its k, its
guesses and their radii. The checker is also given the run's steps, of which nothing is assumed. -/
def Statement.RunSound {Steps : Nat → Type}
    (accepts : ∀ {n c}, Demand n c → Method n → Run n → Steps n → Bool) : Prop :=
  ∀ (n c : Nat) [NeZero c] (D : Demand n c) method run steps,
    accepts D method run steps → run.Follows D method

end ColorfulKCenter.Paper

import ColorfulKCenter.Statements.Section4
import ColorfulKCenter.Statements.Tutte
/-! # The sizes behind "polynomial time"

For a constant number c of colors, the algorithms make polynomially many calls, each on an input of
polynomial size. `Knapsack.lean` does the same for the case ρ = 0. No machine and no clock is
defined: that an LP and an exact matching of these sizes take polynomial time stays a citation. -/
noncomputable section
namespace ColorfulKCenter.Paper

variable {n c : Nat} {K : Type} [OrderedField K]

/-- k and the requirements are at most n, as they are in the paper. -/
def Instance.InRange (I : Instance n c) : Prop := I.k ≤ n ∧ ∀ a, I.t a ≤ n

/-- The set has at most m members. -/
def AtMost {X : Type} (m : Nat) (A : Set X) : Prop :=
  ∃ l : List X, l.length ≤ m ∧ ∀ x, A x → x ∈ l

/-! ## The calls

They are written out as lists, which are built from the input and never look at a result. So two
calls count as two even if they return the same. -/

/-- A call to a subroutine: the guessed centers, the instance that they leave, and the radius. -/
inductive Call (n c : Nat)
  | rounding (S : Centers n) (I : Instance n c) (ρ : ℝ)
  /-- The rounding for some of the colors. -/
  | roundingForNeeds (S : Centers n) (I : Instance n c) (ρ : ℝ)
  | separated (S : Centers n) (I : PlaneInstance n c) (ρ : ℝ)

def Call.run [NeZero c] (K : Type) [OrderedField K] (α : ℝ) : Call n c → Algorithm n
  | rounding S I ρ => (I.rounding K ρ).beside S
  | roundingForNeeds S I ρ => (I.roundingForNeeds K ρ).beside S
  | separated S I ρ => (I.separatedAt α ρ).beside S

/-- The bounds below, and those of `Knapsack.lean`, apply to such a call. -/
def Call.InRange : Call n c → Prop
  | rounding _ I ρ | roundingForNeeds _ I ρ | separated _ I ρ => I.InRange ∧ 0 ≤ ρ

/-- The distance of each pair of points. -/
def Instance.distances (I : Instance n c) : List ℝ :=
  (List.finRange n).flatMap fun i => (List.finRange n).map (I.d i)

/-- Every list of at most m points. -/
def shortLists (n : Nat) : Nat → List (Centers n)
  | 0 => [[]]
  | m + 1 => [] :: (List.finRange n).flatMap fun i => (shortLists n m).map (i :: ·)

namespace PlaneInstance

def twoColorsCalls (I : PlaneInstance n 2) : List (Call n 2) :=
  I.distances.flatMap fun ρ => [.rounding [] (I.withCenters (I.k - 1)) ρ, .separated [] I ρ]

variable (I : PlaneInstance n c)

def case2Calls (ρ : ℝ) : List (Call n c) :=
  (shortLists n (c - 2)).map fun S => .separated S (I.without S ρ) ρ

def manyColorsCalls : List (Call n c) :=
  I.distances.flatMap fun ρ => .rounding [] (I.withCenters (I.k - (c - 1))) ρ :: I.case2Calls ρ

def absorbingCalls (α ρ : ℝ) : List (Call n c) :=
  (shortLists n (c - 1)).map fun S =>
    .roundingForNeeds S ((I.without S ((α + 1) * ρ)).withCenters (I.k - S.length - (c - 1))) ρ

def repairedCalls (α : ℝ) : List (Call n c) :=
  I.distances.flatMap fun ρ => I.absorbingCalls α ρ ++ I.case2Calls ρ

/-- The algorithm keeps the cheapest result of the subroutines, and each of those is one of the
calls. There are at most m calls, and all are in range. -/
structure Runs [NeZero c] (K : Type) [OrderedField K] (α : ℝ) (algorithm : Algorithm n)
    (calls : List (Call n c)) (m : Nat) (subroutines : Set (Algorithm n)) : Prop where
  cheapest : algorithm = I.cheapest subroutines
  listed : ∀ A, subroutines A → ∃ call ∈ calls, A = call.run K α
  few : calls.length ≤ m
  inRange : ∀ call ∈ calls, call.InRange

end PlaneInstance

/-! ## The LPs -/

/-- q is an integer from −m to m. -/
def IntegerUpTo (m : Nat) (q : K) : Prop := ∃ z : Int, q = z ∧ z.natAbs ≤ m

/-- So is every number in the constraint. -/
def Constraint.IntegersUpTo (m : Nat) (r : Constraint n K) : Prop :=
  (∀ i, IntegerUpTo m (r.row i)) ∧ IntegerUpTo m r.bound

/-! ## The bounds -/

/-- The bounds for n points and c colors. Those from `figure1` on hold of every instance in range,
and so of each one that a call is given. -/
structure Sizes (n c : Nat) [NeZero c] (K : Type) [OrderedField K] : Prop where
  /-- The guesses for ρ. `pseudo` and `separated` make one call for each. -/
  guesses : ∀ I : Instance n c, AtMost (n ^ 2) I.IsGuess
  /-- The calls of Theorem 18. -/
  twoColors : ∀ (I : PlaneInstance n 2) α, I.InRange →
    I.Runs K α (I.twoColors K α) I.twoColorsCalls (2 * n ^ 2) fun A => ∃ ρ, I.IsGuess ρ ∧
      (2 ≤ I.k ∧ A = (I.withCenters (I.k - 1)).rounding K ρ ∨ A = I.separatedAt α ρ)
  /-- The calls of Section 4. (Subtraction stops at 0.) -/
  manyColors : ∀ (I : PlaneInstance n c) α, I.InRange →
    I.Runs K α (I.manyColors K α) I.manyColorsCalls (n ^ 2 * (1 + (n + 1) ^ (c - 2)))
      fun A => ∃ ρ, I.IsGuess ρ ∧ (I.case1 K ρ A ∨ I.case2 α ρ A)
  /-- The calls of the repair. -/
  repaired : ∀ (I : PlaneInstance n c) α, I.InRange →
    I.Runs K α (I.repaired K α) (I.repairedCalls α)
      (n ^ 2 * ((n + 1) ^ (c - 1) + (n + 1) ^ (c - 2)))
      fun A => ∃ ρ, I.IsGuess ρ ∧ (I.absorbing K α ρ A ∨ I.case2 α ρ A)
  /-- Figure 1 is an LP in 2n variables: first x, then z. -/
  figure1 : ∀ (I : Instance n c) ρ, I.InRange → ∃ LP : List (Constraint (n + n) K),
    LP.length ≤ 5 * n + c + 1 ∧ (∀ r ∈ LP, r.IntegersUpTo n) ∧
    ∀ v, Feasible LP v ↔ I.Figure1 ρ (fun i => v (i.castAdd n)) (fun j => v (j.natAdd n))
  /-- Algorithm 1 has a round for each point of S. -/
  rounds : ∀ (I : Instance n c) ρ (x' z' : Fin n → K) out, 0 ≤ ρ → I.Algorithm1 ρ x' z' out →
    out.S.length ≤ n
  /-- Figure 2 is an LP in n variables, and its objective has small integers too. -/
  figure2 : ∀ (I : Instance n c) ρ (x' z' : Fin n → K) out, I.InRange → 0 ≤ ρ →
    I.Algorithm1 ρ x' z' out → ∃ (LP : List (Constraint n K)) (objective : Fin n → K),
      LP.length ≤ 2 * n + c ∧ (∀ r ∈ LP, r.IntegersUpTo n) ∧ (∀ i, IntegerUpTo n (objective i)) ∧
      ∀ x, (Feasible LP x ↔ I.Figure2 out x) ∧ ∑ i, objective i * x i = I.coverage out 0 x
  /-- At one guess, `separatedAt` seeks an exact matching for each pair (k, wanted totals). -/
  matchings : ∀ I : Instance n c, I.InRange →
    AtMost ((n + 1) ^ (c + 1)) fun (k, totals) => k ≤ I.k ∧ I.Wanted totals
  /-- The graph in which it does so. The cited algorithm is pseudo-polynomial, so the weights and
  the targets themselves must be small. -/
  graph : ∀ (I : PlaneInstance n c) α ρ (G' : GridGraph I α ρ) k G, 8 < α → 0 < ρ → G'.IsG k G →
    G.vertices.length ≤ 14 * n ∧ G.edges.length ≤ 49 * n ^ 2 + 21 * n ∧
    (∀ link, G.weight link < (14 * n) ^ (2 * c)) ∧
    ∀ totals, I.Wanted totals → G'.encode totals < (14 * n) ^ (2 * c)

/-- The numbers of guesses and calls, and the sizes of the LPs, of G and of its weights, are at
most the stated polynomials in n. -/
def Statement.PolynomialSize : Prop :=
  ∀ (n c : Nat) [NeZero c] (K : Type) [OrderedField K], Sizes n c K

end ColorfulKCenter.Paper

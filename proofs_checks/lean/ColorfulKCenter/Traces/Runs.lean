import ColorfulKCenter.Traces.Matching
import ColorfulKCenter.Traces.Rounding
/-! Decide whether a recorded run belongs to a method: compute the problem that its guess leaves,
and check its steps on that. -/
namespace ColorfulKCenter.Paper
open Number

variable {n c : Nat}

inductive Steps (n : Nat)
  | rounding (trace : RoundingTrace n)
  /-- The run's own α is a + b·ρ. -/
  | matching (trace : MatchingTrace n) (a b : Rat)
  | locations (L : Centers n)

namespace Demand
variable (D : Demand n c)

def withCenters (k : Nat) : Demand n c := { D with k }

def withColors (kept : List (Fin c)) : Demand n kept.length :=
  { D with color := fun a => D.color kept[a], t := fun a => D.t kept[a] }

def without (S : Centers n) (near : Balls n) : Demand n c :=
  { D with
    P := fun j => D.P j && !S.any (near · j)
    t := fun a => D.t a - D.amount a fun j => S.any (near · j)
    k := D.k - S.length }

end Demand

namespace Run
variable (run : Run n) (D : Demand n c) (square : Squares n) (place : Places n) (α : Rat)

/-- Section 2. If there is no color, Figure 2 has no objective, and the run opens nothing. -/
def rounds (trace : RoundingTrace n) : ∀ {c}, Demand n c → Checks
  | 0, D => (trace.clusteringSteps D square run.radiusSquared).append
    [("Figure 2", ∀ i, trace.vertex i = 0), ("the centers", run.centers = [])]
  | _ + 1, D => (trace.steps D square run.radiusSquared).append
    [("the centers", trace.centers.isPerm run.centers)]

def pseudo (trace : RoundingTrace n) : Checks :=
  ("the guess", run.guessed = []) ::
  ("k", run.k = D.k) ::
  run.rounds square trace D

def case1 (trace : RoundingTrace n) : Checks :=
  ("the guess", run.guessed = []) ::
  ("k", run.k = D.k - (c - 1) ∧ c ≤ D.k) ::
  run.rounds square trace (D.withCenters (D.k - (c - 1)))

def absorbing (trace : RoundingTrace n) : Checks :=
  let S := run.guessed
  let grown := (α + 1) * (α + 1) * run.radiusSquared
  let left := (D.without S (square.balls grown)).withCenters run.k
  ("the guess", S.Nodup ∧ min 1 (c - 1) ≤ S.length ∧ S.length ≤ c - 1 ∧ S.length + (c - 1) ≤ D.k) ::
  ("the guessed radius", S ≠ [] → run.guessedRadiusSquared = grown) ::
  ("k", run.k = D.k - S.length - (c - 1)) ::
  run.rounds square trace (left.withColors ((List.finRange c).filter (0 < left.t ·)))

/-- Section 3.2 at one guess. -/
def separatedAt : Steps n → Checks
  | .rounding _ => [("the kind", false)]
  | .matching trace a b =>
    let own : Number run.radiusSquared := of a + of b * radius
    (trace.steps D place own).append
      [("the side", le own (of α)),
        ("the centers", (trace.edges.map trace.center).isPerm run.centers)]
  | .locations L =>
    ("the radius", run.radiusSquared = 0) :: locationSteps D place.squares L run.centers

def case2 (steps : Steps n) : Checks :=
  let S := run.guessed
  ("the guess", S.Nodup ∧ S.length ≤ c - 2 ∧ S.length < D.k) ::
  ("the guessed radius", run.guessedRadiusSquared = run.radiusSquared) ::
  ("k", run.k = D.k - S.length) ::
  run.separatedAt (D.without S (place.squares.balls run.radiusSquared)) place α steps

def atGuess (rest : Checks) : Checks :=
  ("the radius", ∃ i j, square i j = run.radiusSquared) :: rest

def inPlane (rest : Checks) : Checks := ("α > 8", 8 < α) :: run.atGuess place.squares rest

def checks (method : Method n) (steps : Steps n) : Checks :=
  match method, steps with
  | .pseudo square, .rounding trace =>
    ("the metric", 0 < n ∧ square.isMetric) :: run.atGuess square (run.pseudo D square trace)
  | .pseudo _, _ => [("the kind", false)]
  | .separated place α, steps =>
    run.inPlane place α (("the guess", run.guessed = []) :: run.case2 D place α steps)
  | .planar place α, .rounding trace => run.inPlane place α (run.case1 D place.squares trace)
  | .refined place α, .rounding trace => run.inPlane place α (run.absorbing D place.squares α trace)
  | .planar place α, steps | .refined place α, steps =>
    run.inPlane place α (run.case2 D place α steps)

end Run

def accepts (D : Demand n c) (method : Method n) (run : Run n) (steps : Steps n) : Bool :=
  (run.checks D method steps).all (·.2)

end ColorfulKCenter.Paper

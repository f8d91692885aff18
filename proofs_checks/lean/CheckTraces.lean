import ColorfulKCenter.Traces.Matching
import ColorfulKCenter.Traces.Rounding
import Lean.Data.Json
/-! `lake env lean --run CheckTraces.lean` reads a run from each line of its input, in the form that
`proofs_checks/formal/traces.py` gives it. It prints `valid`, or the first step that the
run breaks. -/
open Lean ColorfulKCenter.Paper

instance : FromJson Rat where
  fromJson? json := do
    let (numerator, denominator) : Int × Nat ← fromJson? json
    return mkRat numerator denominator

instance {n} : FromJson (Fin n) where
  fromJson? json := do
    let i ← json.getNat?
    if h : i < n then return ⟨i, h⟩ else throw s!"there is no point {i}"

instance {n X} [FromJson X] : FromJson (Fin n → X) where
  fromJson? json := do
    let values : Array X ← fromJson? json
    if h : values.size = n then return fun i => values[i] else throw s!"expected {n} values"

instance : FromJson Edge where
  fromJson? json := do
    let (start, stop) : Vertex × Vertex ← fromJson? json
    let names := [start, stop].flatMap fun v => [Edge.mk v .deg0, ⟨v, .deg60⟩, ⟨v, .deg120⟩]
    match names.find? (·.ends.isPerm [start, stop]) with
    | some e => return e
    | none => throw s!"{json.compress} is no edge of the grid"

def field {X} [FromJson X] (json : Json) (key : String) : Except String X := json.getObjValAs? X key

def steps (json : Json) : Except String (List (String × Bool)) := do
  let n + 1 ← (field json "n" : Except _ Nat) | throw "there are no points"
  let c : Nat ← field json "c"
  let demand c : Except _ (Demand (n + 1) c) :=
    return ⟨← field json "P", ← field json "color", ← field json "t", ← field json "k"⟩
  let r : Rat ← field json "radius_squared"
  let centers : Centers (n + 1) ← field json "centers"
  match ← field json "kind", c with
  | "rounding", c + 1 =>
    let run : RoundingTrace (n + 1) := ⟨← field json "x", ← field json "z", ← field json "heads",
      ← field json "cluster", ← field json "opening", ← field json "vertex", ← field json "dual",
      ← field json "units"⟩
    return run.steps (← demand (c + 1)) (← field json "squares") r ++
      [("the centers", run.centers.isPerm centers)]
  | "matching", c =>
    let regions : List (Edge × List (Fin (n + 1))) ← field json "regions"
    let points e := (regions.lookup e).getD []
    let run : MatchingTrace (n + 1) :=
      ⟨← field json "matching", points, fun e => (centers.find? (· ∈ points e)).getD 0⟩
    -- α is a + b·ρ.
    let (a, b) : Rat × Rat ← field json "alpha"
    let α : Number r := Number.of a + Number.of b * Number.radius
    return run.steps (← demand c) (← field json "places") α ++
      [("the centers", (run.edges.map run.center).isPerm centers)]
  | "locations", c =>
    return ("the radius", r = 0) ::
      locationSteps (← demand c) (← field json "squares") (← field json "locations") centers
  | kind, c => throw s!"no run of the kind {kind} has {c} colors"

def verdict (line : String) : String :=
  match (Json.parse line).bind steps with
  | .error reason => s!"unreadable: {reason}"
  | .ok steps => (steps.find? (!·.2)).elim "valid" fun (step, _) => s!"breaks {step}"

def main : IO Unit := do
  for line in ← (← IO.getStdin).lines do
    IO.println (verdict line)

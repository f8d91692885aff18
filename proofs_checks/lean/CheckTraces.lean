import ColorfulKCenter.Traces.Runs
import Lean.Data.Json
/-! `lake env lean --run CheckTraces.lean` reads a run from each line of its input, in the form that
`proofs_checks/formal/traces.py` gives it. It prints `valid` if `accepts` does, which is what
`run_sound` speaks of, and otherwise the first step that the run breaks. -/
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

def readMethod {n} (json : Json) : Except String (Method n) := do
  let name : String ← field json "method"
  if name = "pseudo" then return .pseudo (← field json "squares")
  let place ← field json "places"
  let α ← field json "alpha"
  match name with
  | "separated" => return .separated place α
  | "planar" | "planar-literal" => return .planar place α
  | "planar-refined" => return .refined place α
  | _ => throw s!"there is no method {name}"

def readRun {n} (json : Json) : Except String (Run n) :=
  return ⟨← field json "radius_squared", ← field json "k", ← field json "guessed",
    ← field json "guessed_radius_squared", ← field json "centers"⟩

def readSteps {n} (json : Json) (centers : Centers (n + 1)) : Except String (Steps (n + 1)) := do
  match ← field json "kind" with
  | "rounding" =>
    return .rounding ⟨← field json "x", ← field json "z", ← field json "heads",
      ← field json "cluster", ← field json "opening", ← field json "vertex", ← field json "dual",
      ← field json "units"⟩
  | "matching" =>
    let regions : List (Edge × List (Fin (n + 1))) ← field json "regions"
    let points e := (regions.lookup e).getD []
    let (a, b) ← field json "alpha"
    return .matching
      ⟨← field json "matching", points, fun e => (centers.find? (· ∈ points e)).getD 0⟩ a b
  | "locations" => return .locations (← field json "locations")
  | kind => throw s!"there is no run of the kind {kind}"

def judge (json : Json) : Except String String := do
  let given : Json ← field json "given"
  let n + 1 ← (field given "n" : Except _ Nat) | throw "there are no points"
  let c + 1 ← (field given "c" : Except _ Nat) | throw "there are no colors"
  let D : Demand (n + 1) (c + 1) :=
    ⟨fun _ => true, ← field given "color", ← field given "t", ← field given "k"⟩
  let method ← readMethod given
  let run ← field json "run" >>= readRun
  let steps ← field json "steps" >>= (readSteps · run.centers)
  if accepts D method run steps then return "valid"
  return s!"breaks {((run.checks D method steps).find? (!·.2)).elim "" (·.1)}"

def verdict (line : String) : String :=
  match Json.parse line >>= judge with
  | .error reason => s!"unreadable: {reason}"
  | .ok verdict => verdict

def main : IO Unit := do
  for line in ← (← IO.getStdin).lines do
    IO.println (verdict line)

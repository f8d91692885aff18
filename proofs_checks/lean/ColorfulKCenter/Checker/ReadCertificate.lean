import ColorfulKCenter.Checker.Json
import ColorfulKCenter.Checker.Verify
import Std.Data.HashMap
import Std.Data.HashSet
/-! Reads a certificate, and refuses one that is malformed. `verify_sound` holds of whatever this
makes of the file, so the bounds do not rest on it. -/
namespace ColorfulKCenter.Checker

/-- 3 is for a given radius, and so is 4 if it has the key `find`. -/
def readVersion (json : Json) : Read Nat :=
  json.read "format" fun
    | .text "colorful-kcenter/certificate/1" => pure 1
    | .text "colorful-kcenter/certificate/2" => pure 2
    | .text "colorful-kcenter/certificate/3" => pure 3
    | .text "colorful-kcenter/certificate/4" => pure 4
    | _ => throw "this is no known certificate"

def natural : Json → Read Nat
  | .integer (.ofNat value) => pure value
  | _ => throw "expected an integer, 0 or more"

def pair (json : Json) : Read (Nat × Nat) := do
  let [first, second] ← json.listOf natural | throw "expected a pair"
  return (first, second)

def distinct (size : Nat) (positions : List Nat) : Read (Std.HashSet Nat) := do
  require (positions.all (· < size)) "there is no such position"
  let set := Std.HashSet.ofList positions
  require (set.size = positions.length) "a position is listed twice"
  return set

def readLeaf (I : Instance) (json : Json) : Read Leaf := do
  let colors ← json.read "colors" fun given => do
    (← given.fields).mapM fun (name, multiplier) => do
      require (I.colors.any (·.name = name)) s!"there is no color {name.quote}"
      return (name, ← natural multiplier)
  let quotas ← json.read "quotas" (default := Json.object []) fun given => do
    (← given.fields).mapM fun (group, multipliers) => do
      let (onLeast, onMost) ← pair multipliers
      require (I.quotas.any fun quota => quota.group = group && (onMost = 0 || quota.most.isSome))
        s!"the group {group.quote} has no such quota"
      return (group, onLeast, onMost)
  let pairs ← json.read "points" (·.listOf pair)
  discard (distinct I.points (pairs.map (·.1)))
  let points := Std.HashMap.ofList pairs
  let budget ← json.read "budget" natural (Json.integer 0)
  require (budget = 0 || I.budget.isSome) "the instance has no budget"
  let sites ← json.read "sites" (·.listOf pair) (Json.array [])
  discard (distinct I.sites (sites.map (·.1)))
  return {
    budget, sites
    colors := fun name => (colors.lookup name).getD 0
    points := (points.getD · 0)
    splits := ← json.read "splits" (·.listOf natural)
    quotas := fun group => (quotas.lookup group).getD (0, 0) }

def readNode (I : Instance) (version : Nat) (json : Json) : Read Node := do
  if (json.get? "split").isSome then
    json.onlyKeys ["split", "at_most"]
    let sites ← json.read "split" (·.listOf natural >>= distinct I.sites)
    return .split sites.contains (← json.read "at_most" natural)
  json.onlyKeys (["colors", "points", "splits"] ++ (if version ≥ 2 then ["quotas"] else []) ++
    if version ≥ 4 then ["budget", "sites"] else [])
  return .leaf (← readLeaf I json)

def readCertificate (I : Instance) (json : Json) (ownKeys : List String) : Read Certificate := do
  json.onlyKeys (["format", "centers", "lower_bound_squared", "proof"] ++ ownKeys)
  let version ← readVersion json
  return {
    centers := ← json.read "centers" (·.listOf natural)
    extraCenters := ← json.read "extra_centers" natural (Json.integer 0)
    bound := ← json.read "lower_bound_squared" Json.number
    proof := ← (← json.read "proof" Json.items).zipIdx.mapM fun (node, position) =>
      (readNode I version node).mapError (s!"node {position} of the proof: " ++ ·) }

end ColorfulKCenter.Checker

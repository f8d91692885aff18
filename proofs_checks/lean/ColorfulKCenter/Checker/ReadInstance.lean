import ColorfulKCenter.Checker.Json
import ColorfulKCenter.Checker.Problem
/-! What a JSON instance means. This is a definition, so it is read and not proved. -/
namespace ColorfulKCenter.Checker

/-- Rows of one length. There is at least one entry. -/
def table {α : Type} (entry : Json → Read α) (json : Json) : Read (Array (List α)) := do
  let rows ← json.listOf (·.listOf entry)
  let width := (rows.headD []).length
  require (0 < width && rows.all (·.length = width)) "the rows are empty, or differ in length"
  return rows.toArray

def column {α : Type} (size : Nat) (entry : Json → Read α) (json : Json) : Read (Array α) := do
  let entries ← json.listOf entry
  require (entries.length = size) s!"expected {size} entries"
  return entries.toArray

def readNorm : Json → Read Norm
  | .text "" | .text "euclidean" => pure .euclidean
  | .text "manhattan" => pure .manhattan
  | .text "chebyshev" => pure .chebyshev
  | .text other => throw s!"{other.quote} is not covered, only euclidean, manhattan and chebyshev"
  | _ => throw "expected a name"

def readDistance : Json → Read (Option Rat)
  | .null | .text "inf" | .text "Infinity" => pure none
  | json => some <$> json.number

/-- With the numbers of its points and of its sites. -/
def readSpace (json : Json) : Read (Space × Nat × Nat) := do
  let given := ["points", "distances", "site_distances"].filter (json.get? · |>.isSome)
  let [key] := given | throw "give just one of points, distances and site_distances"
  if key = "points" then
    let norm ← json.read "metric" readNorm (Json.text "")
    let points ← json.read "points" (table Json.signed)
    let sites ← json.read "sites" (table Json.signed) (json.get? "points")
    require (points[0]!.length = sites[0]!.length) "points and sites differ in dimension"
    return (.coordinates norm points sites, points.size, sites.size)
  require ((json.get? "sites").isNone && (json.get? "metric").isNone)
    s!"{key} takes no sites or metric"
  let rows := (← json.read key (table readDistance)).map List.toArray
  if key = "distances" then
    let all := List.range rows.size
    require (rows[0]!.size = rows.size && all.all fun j =>
      rows[j]![j]! = some 0 && all.all fun i => rows[j]![i]! = rows[i]![j]!)
      "distances is not symmetric, with 0 on its diagonal"
  return (.matrix rows, rows.size, rows[0]!.size)

/-- Equal numbers share a name: the integer if it is among them, else the first spelling. -/
def readLabels (size : Nat) (json : Json) : Read (Array String) := do
  let labels := (← column size pure json).toList
  let integers := (labels.filterMap fun | .integer n => some (toString n) | _ => none).eraseDups
  let numerals := (labels.filterMap fun | .numeral written => some written | _ => none).eraseDups
  let spellings := (integers ++ numerals).map fun name => (rational? name, name)
  labels.toArray.mapM fun
    | .flag value => pure (if value then "True" else "False")
    | .text name => do
      require (!integers.contains name) s!"{name} is both a number and text"
      return name
    | label => do return (spellings.lookup (some (← label.signed))).getD ""

/-- The label that a key means. "2.0" may mean the label 2, and "true" the label True. -/
def named (names : List String) (key : String) : Read String := do
  if names.contains key then return key
  let same name := [("true", "True"), ("false", "False")].contains (key, name) ||
    (rational? key).isSome && rational? key = rational? name
  let [name] := names.filter same | throw s!"there is no label {key.quote}"
  return name

def readWeight : Json → Read Rat
  | .flag value => pure (if value then 1 else 0)
  | json => json.number

/-- Each point's color, unless the weights stand in place of that; and each color's weights. -/
def readWeights (json : Json) (n : Nat) : Read (Array String × List (String × Array Rat)) := do
  if let some (.object fields) := json.get? "weights" then
    require (json.get? "colors").isNone "weights by color stand in place of colors"
    return (#[], ← fields.mapM fun (name, own) => (name, ·) <$> column n readWeight own)
  let colors ← json.read "colors" (readLabels n) (Json.array (.replicate n (.text "all")))
  let weights ← json.read "weights" (default := Json.null) fun
    | .null => pure (.replicate n 1)
    | given => column n readWeight given
  let held name := Array.zipWith (fun color w => if color = name then w else 0) colors weights
  return (colors, colors.toList.eraseDups.map fun name => (name, held name))

/-- An amount, or a share. Where all weights are 0 or 1, it is a count, and a share rounds up. -/
def readAmount (weights : Array Rat) (json : Json) : Read Rat := do
  let isCount := weights.all fun w => w = 0 || w = 1
  if let .text written := json then
    if let '%' :: percent := (trimmed written.toList).reverse then
      let share := (← Json.number (.text (.ofList percent.reverse))) / 100
      require (share ≤ 1) "a share is above 100%"
      return if isCount then (share * weights.sum).ceil else share * weights.sum
  require ((← json.number) ≤ weights.sum) "more is required than there is"
  if isCount then return (← json.count : Nat) else json.number

/-- Such as 12, "90%" or "red=12". An entry with no name is for every color that is not named. -/
def coverEntry : Json → Option String × Json
  | .text written =>
    match written.toList.reverse.span (· ≠ '=') with
    | (amount, '=' :: name) =>
      (String.ofList (trimmed name.reverse), .text (.ofList amount.reverse))
    | _ => (none, .text written)
  | amount => (none, amount)

def readCover (weights : List (String × Array Rat)) (json : Json) : Read (List Color) := do
  let entries : List (Option String × Json) := match json with
    | .null => [(none, .text "100%")]
    | .object fields => fields.map (.map some id)
    | .array items => items.map coverEntry
    | single => [coverEntry single]
  let entries ← entries.mapM fun (key, amount) =>
    (·, amount) <$> key.mapM (named (weights.map (·.1)))
  weights.mapM fun (name, held) => do
    let key := if entries.any (·.1 = some name) then some name else none
    let amounts ← (entries.filter (·.1 = key)).mapM (readAmount held ·.2)
    require (amounts.eraseDups.length ≤ 1) s!"{name.quote} is given two amounts"
    return { name, weights := held, required := amounts.headD 0 }

/-- From `most`, `[least, most]` or "least..most". An end may be left open. -/
def readRange (json : Json) : Read (Nat × Option Nat) := do
  let ends : List Json := match json with
    | .array ends => ends
    | .text written => match written.splitOn ".." with
      | [_] => [.null, json]
      | ends => ends.map fun part => if (trimmed part.toList).isEmpty then .null else .text part
    | _ => [.null, json]
  let [least, most] ← ends.mapM fun | .null => pure none | given => some <$> given.count
    | throw "expected a most, or a least and a most"
  require (most.all (least.getD 0 ≤ ·)) "a least is above its most"
  return (least.getD 0, most)

/-- The costs and the budget. There are both, or neither. An existing center's cost may be null. -/
def readBudget (json : Json) (sites : Nat) (existing : List Nat) :
    Read (Array Rat × Option Rat) := do
  if (json.get? "costs").isNone && (json.get? "budget").isNone then return (#[], none)
  let costs ← json.read "costs" fun given => do
    (← column sites pure given).mapIdxM fun site cost =>
      if cost matches .null && existing.contains site then pure 0 else cost.number
  return (costs, some (← json.read "budget" Json.number))

def readInstance (json : Json) : Read Instance := do
  let plain := ["format", "k", "cover", "colors", "points", "distances", "metric", "ids"] ++
    ["radius", "radius_squared"] -- Ignored, since the certificate has the question.
  let wide :=
    ["site_distances", "sites", "site_ids", "weights", "existing", "site_groups", "quotas"]
  match json.get? "format" with
  | some (.text "colorful-kcenter/instance/1") => json.onlyKeys plain
  | some (.text "colorful-kcenter/instance/2") | some (.text "colorful-kcenter/instance/3") =>
    json.onlyKeys (plain ++ wide)
  | some (.text "colorful-kcenter/instance/4") | none =>
    json.onlyKeys (plain ++ wide ++ ["costs", "budget"])
  | _ => throw "format: this is no known instance"
  let (space, points, sites) ← readSpace json
  let (labels, weights) ← readWeights json points
  let colors ← json.read "cover" (readCover weights) Json.null
  let existing ← json.read "existing" (·.listOf Json.count) (Json.array [])
  require (existing.all (· < sites)) "existing: there is no such site"
  let groups ←
    if (json.get? "site_groups").isSome then json.read "site_groups" (readLabels sites)
    else pure (if (json.get? "sites").isNone && points = sites then labels else #[])
  let quotas ← json.read "quotas" (default := Json.object []) fun given => do
    (← given.fields).mapM fun (key, range) => do
      return (← named groups.toList.eraseDups key, ← readRange range)
  let quotas := quotas.eraseDups.map fun (group, least, most) => Quota.mk group least most
  require (quotas.map (·.group)).Nodup "quotas: a group is given twice"
  let (costs, budget) ← readBudget json sites existing
  let k ← json.read "k" Json.count (if budget.isSome then some (.integer sites) else none)
  let k := if budget.isSome then min k sites else k
  return { points, sites, space, k, colors, existing, groups, quotas, costs, budget }

end ColorfulKCenter.Checker

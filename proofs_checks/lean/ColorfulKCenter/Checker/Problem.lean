/-! The wider problem, and what a verdict on it claims. `verify_sound` is stated in these terms.
Every distance and radius is held as its square, which is rational. -/
namespace ColorfulKCenter.Checker

def sum {α : Type} (l : List α) (f : α → Rat) : Rat := (l.map f).sum

scoped macro "∑ " x:ident " ∈ " l:term ", " f:term:67 : term => `(sum $l fun $x => $f)

inductive Norm where
  | euclidean | manhattan | chebyshev

/-- From the absolute differences along the axes. -/
def Norm.squared : Norm → List Rat → Rat
  | .euclidean, gaps => (gaps.map (· ^ 2)).sum
  | .manhattan, gaps => gaps.sum ^ 2
  | .chebyshev, gaps => gaps.foldr max 0 ^ 2

def gaps (p q : List Rat) : List Rat := List.zipWith (fun a b => max (a - b) (b - a)) p q

inductive Space where
  | coordinates (norm : Norm) (points sites : Array (List Rat))
  /-- A row for each point, and a column for each site. -/
  | matrix (rows : Array (Array (Option Rat)))

/-- From point `j` to site `i`. It is `none` if there is no way. -/
def Space.squaredDistance : Space → (j i : Nat) → Option Rat
  | .coordinates norm points sites, j, i => do
    let point ← points[j]?
    let site ← sites[i]?
    some (norm.squared (gaps point site))
  | .matrix rows, j, i => do
    let row ← rows[j]?
    let distance ← row.getD i none
    some (distance ^ 2)

structure Color where
  name : String
  /-- How much of the color each point holds. -/
  weights : Array Rat
  required : Rat

structure Quota where
  group : String
  least : Nat
  most : Option Nat

structure Instance where
  points : Nat
  sites : Nat
  space : Space
  k : Nat
  colors : List Color
  existing : List Nat
  /-- The group of each site. -/
  groups : Array String
  quotas : List Quota
  /-- The cost of a new center at each site. -/
  costs : Array Rat
  budget : Option Rat

namespace Instance
variable (I : Instance) (centers : List Nat) (radius : Rat)

def inGroup (group : String) (site : Nat) : Bool := I.groups[site]? == some group

/-- The centers are distinct new sites, and obey the quotas and the budget. -/
abbrev Allows : Prop :=
  centers.Nodup ∧ (∀ i ∈ centers, i < I.sites ∧ i ∉ I.existing) ∧
    (∀ quota ∈ I.quotas, quota.least ≤ centers.countP (I.inGroup quota.group) ∧
      ∀ most ∈ quota.most, centers.countP (I.inGroup quota.group) ≤ most) ∧
    ∀ budget ∈ I.budget, ∑ i ∈ centers, I.costs.getD i 0 ≤ budget

/-- Point `j` lies in the closed ball of a new center or of an existing one. -/
abbrev Reaches (j : Nat) : Prop :=
  ∃ i ∈ centers ++ I.existing, ∃ d ∈ I.space.squaredDistance j i, d ≤ radius

abbrev Covers : Prop :=
  ∀ color ∈ I.colors, color.required ≤
    ∑ j ∈ List.range I.points, (if I.Reaches centers radius j then color.weights.getD j 0 else 0)

/-- The centers solve the instance at this squared radius. -/
def Solution : Prop :=
  0 ≤ radius ∧ centers.length ≤ I.k ∧ I.Allows centers ∧ I.Covers centers radius

def total (color : Color) : Rat := ∑ j ∈ List.range I.points, color.weights.getD j 0

def amount (color : Color) : Rat :=
  ∑ j ∈ List.range I.points, (if I.Reaches centers radius j then color.weights.getD j 0 else 0)

/-- The centers cover at least this share of every color. -/
abbrev Shares (share : Rat) : Prop :=
  share ≤ 1 ∧ ∀ color ∈ I.colors, share * I.total color ≤ I.amount centers radius color

end Instance

/-- It claims that `bound` ≤ optimum² ≤ `radius`. More than k centers give no radius. -/
structure Verdict where
  bound : Rat
  radius : Option Rat

end ColorfulKCenter.Checker

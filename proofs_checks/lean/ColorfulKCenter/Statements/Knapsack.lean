import ColorfulKCenter.Statements.Section3
/-! # The dynamic program at ρ = 0

`Instance.knapsack` says what to find. This is a program that finds it, and that Lean can run. The
item i adds `gain i a` to the color a, the requirements are t, and at most k items may be taken. -/
namespace ColorfulKCenter.Paper

variable {X : Type} {n c : Nat}

namespace Knapsack

/-- Some items, and how much of each requirement they leave missing. That vector is the key. -/
structure Entry (X : Type) (c : Nat) where
  missing : Vector Nat c
  items : List X

/-- Take one more item. (Subtraction stops at 0.) -/
def Entry.take (gain : X → Fin c → Nat) (i : X) (entry : Entry X c) : Entry X c :=
  ⟨.ofFn fun a => entry.missing[a] - gain i a, entry.items ++ [i]⟩

/-- Put an entry in a table. Of two with the same key, the one with fewer items stays. -/
def enter : List (Entry X c) → Entry X c → List (Entry X c)
  | [], new => [new]
  | old :: rest, new =>
    if old.missing ≠ new.missing then old :: enter rest new
    else if new.items.length < old.items.length then new :: rest
    else old :: rest

/-- Offer the item i to each entry that has room for it. -/
def offer (gain : X → Fin c → Nat) (k : Nat) (table : List (Entry X c)) (i : X) :
    List (Entry X c) :=
  ((table.filter (·.items.length < k)).map (·.take gain i)).foldl enter table

/-- The table once the items of L have been offered, one at a time. -/
def table (gain : X → Fin c → Nat) (t : Fin c → Nat) (k : Nat) (L : List X) : List (Entry X c) :=
  L.foldl (offer gain k) [⟨.ofFn t, []⟩]

/-- The items of the entry that misses nothing, if there is one. -/
def solve (gain : X → Fin c → Nat) (t : Fin c → Nat) (k : Nat) (L : List X) : Option (List X) :=
  ((table gain t k L).find? fun entry => ∀ a : Fin c, entry.missing[a] = 0).map (·.items)

end Knapsack

/-- How many points of the color a lie at the place of i. -/
noncomputable def Instance.countsAt (I : Instance n c) (i : Fin n) (a : Fin c) : Nat :=
  I.amount a (I.d i · ≤ 0)

/-- The program is small and correct on the locations L. -/
structure Instance.KnapsackSolves (I : Instance n c) (L : List (Fin n)) : Prop where
  /-- It offers at most n items. -/
  steps : L.length ≤ n
  /-- After any m of them, the table has at most Π (t_a + 1) entries, … -/
  table : ∀ m,
    (Knapsack.table I.countsAt I.t I.k (L.take m)).length ≤ (List.ofFn fun a => I.t a + 1).prod
  /-- … which is polynomial in n. -/
  polynomial : (∀ a, I.t a ≤ n) →
    ∀ m, (Knapsack.table I.countsAt I.t I.k (L.take m)).length ≤ (n + 1) ^ c
  /-- Each entry is small too. -/
  entries : ∀ m, ∀ entry ∈ Knapsack.table I.countsAt I.t I.k (L.take m),
    entry.items.length ≤ n ∧ ∀ a, entry.missing[a] ≤ I.t a
  /-- What it returns solves the knapsack problem, and so costs 0. -/
  sound : ∀ C, Knapsack.solve I.countsAt I.t I.k L = some C → I.knapsack L C ∧ I.Solution C 0
  /-- It returns something just if a solution of cost 0 exists. -/
  complete : (Knapsack.solve I.countsAt I.t I.k L).isSome ↔ ∃ C, I.Solution C 0

/-- The dynamic program solves the case ρ = 0, with any list of the locations. -/
def Statement.KnapsackCorrect : Prop :=
  ∀ (n c : Nat) (I : Instance n c) L, I.Locations L → I.KnapsackSolves L

end ColorfulKCenter.Paper

import ColorfulKCenter.Foundations.Field
/-! Finite sums and counts. `Fin n` is {0, …, n−1}, and a set is written as its predicate. -/
namespace ColorfulKCenter.Paper

abbrev Set (X : Type) := X → Prop

variable {X R : Type} [Add R] [OfNat R 0] {n : Nat}

def sum : List X → (X → R) → R
  | [], _ => 0
  | a :: l, f => f a + sum l f

/-- The sum over a list. -/
scoped macro "∑ " i:ident " ∈ " l:term ", " f:term:67 : term => `(sum $l fun $i => $f)

/-- The sum over all of `Fin n`. -/
scoped macro "∑ " i:ident ", " f:term:67 : term => `(sum (List.finRange _) fun $i => $f)

open Classical in
noncomputable def sumWhere (A : Set (Fin n)) (f : Fin n → R) : R := ∑ i, (if A i then f i else 0)

/-- The sum over the members of `Fin n` that meet a condition. -/
scoped macro "∑ " i:ident " with " A:term ", " f:term:67 : term =>
  `(sumWhere (fun $i => $A) fun $i => $f)

noncomputable def count (A : Set (Fin n)) : Nat := ∑ i with A i, 1

/-- How many members of `Fin n` meet a condition. -/
scoped macro "#{" i:ident " | " A:term "}" : term => `(count fun $i => $A)

end ColorfulKCenter.Paper

import ColorfulKCenter.Foundations.Sums
/-! Sums of integers. -/
namespace ColorfulKCenter.Paper.Tutte

/-- This makes the rules for sums apply to the integers. -/
scoped instance : Lean.Grind.AddRightCancel Int := ⟨fun _ _ _ => by omega⟩

theorem sum_flatMap {X Y : Type} (l : List X) (part : X → List Y) (f : Y → Int) :
    sum (l.flatMap part) f = ∑ a ∈ l, sum (part a) f := by
  induction l <;> simp [sum_append, *]

end ColorfulKCenter.Paper.Tutte

/-! Ordered fields, from the classes of Lean's core library. -/
namespace ColorfulKCenter.Paper
open Lean.Grind Std

/-- A linearly ordered field, such as the rationals or the reals. -/
class abbrev OrderedField (K : Type) :=
  Lean.Grind.Field K, LE K, LT K, LawfulOrderLT K, IsLinearOrder K, OrderedRing K

end ColorfulKCenter.Paper

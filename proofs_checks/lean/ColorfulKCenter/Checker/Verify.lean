import ColorfulKCenter.Checker.Tree
/-! The whole check, and the theorem that whatever it accepts is true. -/
namespace ColorfulKCenter.Checker

structure Certificate where
  centers : List Nat
  extraCenters : Nat
  bound : Rat
  proof : List Node

/-- The least squared radius at which the centers cover enough. `verify` checks that they do. -/
def guessRadius (I : Instance) (centers : List Nat) : Rat := Id.run do
  let reached := (List.range I.points).filterMap fun j =>
    ((centers ++ I.existing).filterMap (I.space.squaredDistance j)).min?.map (·, j)
  let nearestFirst := reached.mergeSort (·.1 ≤ ·.1)
  let mut radius := 0
  for color in I.colors do
    let mut lacking := color.required
    for (distance, j) in nearestFirst do
      if lacking ≤ 0 then break
      radius := max radius distance
      lacking := lacking - color.weights.getD j 0
  return radius

def notAllowed := "the centers are not distinct new sites within the quotas and the budget"

def verify (I : Instance) (certificate : Certificate) : Except String Verdict :=
  let ⟨centers, extraCenters, bound, proof⟩ := certificate
  let radius := guessRadius I centers
  if I.k + extraCenters < centers.length then .error "there are too many centers"
  else if ¬ I.Allows centers then .error notAllowed
  else if ¬ (0 ≤ radius ∧ I.Covers centers radius) then .error "no radius is enough for the centers"
  else match proofFault I bound proof with
    | some fault => .error fault
    | none => .ok { bound, radius := if centers.length ≤ I.k then some radius else none }

end Checker

open Checker in
/-- **Whatever the checker accepts is true.** No solution has a squared radius below the verdict's
bound. If the verdict has a radius, the certificate's centers are a solution at that radius. -/
theorem verify_sound {I : Instance} {certificate : Certificate} {verdict : Verdict}
    (accepted : verify I certificate = .ok verdict) :
    (∀ centers radius, I.Solution centers radius → verdict.bound ≤ radius) ∧
      ∀ radius ∈ verdict.radius, I.Solution certificate.centers radius := by
  obtain ⟨centers, _, bound, proof⟩ := certificate
  simp only [verify] at accepted
  split at accepted; cases accepted
  split at accepted; cases accepted
  split at accepted; cases accepted
  split at accepted; cases accepted
  next allowed covers _ proved =>
  cases accepted
  refine ⟨fun _ _ solution => proof_sound proved solution, fun radius given => ?_⟩
  obtain ⟨few, same⟩ := Option.ite_none_right_eq_some.1 given
  cases same
  have covers := Decidable.of_not_not covers
  exact ⟨covers.1, few, Decidable.of_not_not allowed, covers.2⟩

end ColorfulKCenter

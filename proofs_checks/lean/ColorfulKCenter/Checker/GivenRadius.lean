import ColorfulKCenter.Checker.Verify
/-! The fewest centers and the greatest share within a given radius. The proof is an ordinary one,
for the instance whose solutions would beat the claimed bound. -/
namespace ColorfulKCenter.Checker

/-- The proof's `bound` must lie beyond the radius, so that it refutes the closed balls. -/
def beatenFault (better : Option Instance) (radius : Rat) (certificate : Certificate) :
    Option String :=
  if ¬ (0 ≤ radius ∧ radius < certificate.bound) then
    some "the proof's bound is not above the given radius"
  else match better with
    | some J => proofFault J certificate.bound certificate.proof
    | none => if certificate.proof.isEmpty then none else some "this bound takes no proof"

theorem beaten_sound {J radius certificate centers}
    (accepted : beatenFault (some J) radius certificate = none) (few : centers.length ≤ J.k)
    (allowed : J.Allows centers) (covers : J.Covers centers radius) : False := by
  simp only [beatenFault] at accepted
  split at accepted; cases accepted
  next beyond =>
  have beyond := Decidable.of_not_not beyond
  have := proof_sound accepted ⟨beyond.1, few, allowed, covers⟩
  grind

def fewestFault (I : Instance) (radius : Rat) (least : Nat) (certificate : Certificate) :
    Option String :=
  if ¬ I.Allows certificate.centers then some notAllowed
  else if ¬ I.Covers certificate.centers radius then some "the radius is not enough for the centers"
  else beatenFault (if least = 0 then none else some { I with k := least - 1 }) radius certificate

/-- The greatest number of which every weight is a multiple. `shareFault` checks that they are. -/
def Color.grain (color : Color) : Rat :=
  mkRat (color.weights.foldl (·.gcd ·.num.natAbs) 0) (color.weights.foldl (·.lcm ·.den) 1)

abbrev Color.Grained (I : Instance) (color : Color) (grain : Rat) : Prop :=
  0 < I.total color ∧ 0 < grain ∧ ∀ j ∈ List.range I.points,
    color.weights.getD j 0 = ((color.weights.getD j 0 / grain).floor : Int) * grain

/-- It requires the next attainable amount above this share of its total. -/
def Color.above (I : Instance) (share : Rat) (color : Color) : Color :=
  { color with required :=
      if I.total color = 0 then 0
      else (((share * I.total color / color.grain).floor + 1 : Int) : Rat) * color.grain }

/-- The least share of any color that the centers cover. `shareFault` checks that they do. -/
def guessShare (I : Instance) (centers : List Nat) (radius : Rat) : Rat :=
  (I.colors.filter (I.total · ≠ 0)).foldl
    (fun least color => min least (I.amount centers radius color / I.total color)) 1

def shareFault (I : Instance) (radius share most : Rat) (certificate : Certificate) :
    Option String :=
  if I.k < certificate.centers.length then some "there are too many centers"
  else if ¬ I.Allows certificate.centers then some notAllowed
  else if ¬ I.Shares certificate.centers radius share then some "the centers miss their share"
  else if ¬ ∀ color ∈ I.colors, I.total color = 0 ∨ color.Grained I color.grain then
    some "a color has no grain"
  else
    let better := { I with colors := I.colors.map (Color.above I most) }
    beatenFault (if 1 ≤ most then none else some better) radius certificate

theorem sum_multiple {α : Type} {l : List α} {f : α → Rat} {grain : Rat}
    (each : ∀ a ∈ l, ∃ n : Int, f a = n * grain) : ∃ n : Int, sum l f = n * grain := by
  induction l with
  | nil => exact ⟨0, by simp⟩
  | cons a l ih =>
    obtain ⟨m, first⟩ := each a (by simp)
    obtain ⟨n, rest⟩ := ih fun b member => each b (by simp [member])
    exact ⟨m + n, by simp only [sum_cons, first, rest, Rat.intCast_add]; grind⟩

theorem next_multiple_le {x grain : Rat} {n : Int} (positive : 0 < grain) (above : x < n * grain) :
    (((x / grain).floor + 1 : Int) : Rat) * grain ≤ n * grain := by
  have : (x / grain).floor < n := Rat.floor_lt_iff.2 ((Rat.div_lt_iff positive).2 above)
  exact Rat.mul_le_mul_of_nonneg_right (Rat.intCast_le_intCast.2 (by omega)) (Rat.le_of_lt positive)

theorem above_le {I : Instance} {color : Color} {centers radius} {share most : Rat}
    (grained : I.total color = 0 ∨ color.Grained I color.grain) (greater : most < share)
    (reached : share * I.total color ≤ I.amount centers radius color) :
    (color.above I most).required ≤ I.amount centers radius color := by
  simp only [Color.above]
  split
  next zero => simpa [zero] using reached
  next nonzero =>
  obtain ⟨total, positive, multiples⟩ := grained.resolve_left nonzero
  obtain ⟨n, whole⟩ : ∃ n : Int, I.amount centers radius color = n * color.grain :=
    sum_multiple fun j member => by
      split
      · exact ⟨_, multiples j member⟩
      · exact ⟨0, by simp⟩
  have := Rat.mul_lt_mul_of_pos_right greater total
  exact whole ▸ next_multiple_le positive (by grind)

end Checker

open Checker

/-- **An accepted count is true.** The certificate's centers are enough within the radius, and no
fewer than `least` are. -/
theorem fewest_sound {I : Instance} {radius : Rat} {least : Nat} {certificate : Certificate}
    (accepted : fewestFault I radius least certificate = none) :
    (I.Allows certificate.centers ∧ I.Covers certificate.centers radius) ∧
      ∀ centers, I.Allows centers → I.Covers centers radius → least ≤ centers.length := by
  simp only [fewestFault] at accepted
  split at accepted; cases accepted
  split at accepted; cases accepted
  next allowed covers =>
  refine ⟨⟨Decidable.of_not_not allowed, Decidable.of_not_not covers⟩,
    fun centers allowed covers => ?_⟩
  split at accepted; omega
  exact Nat.le_of_not_lt fun fewer =>
    beaten_sound (centers := centers) accepted (by simp only; omega) allowed covers

/-- **An accepted share is true.** The certificate's centers reach `share` of every color within
the radius, and no k centers reach more than `most`. -/
theorem share_sound {I : Instance} {radius share most : Rat} {certificate : Certificate}
    (accepted : shareFault I radius share most certificate = none) :
    (certificate.centers.length ≤ I.k ∧ I.Allows certificate.centers ∧
        I.Shares certificate.centers radius share) ∧
      ∀ centers other, centers.length ≤ I.k → I.Allows centers → I.Shares centers radius other →
        other ≤ most := by
  simp only [shareFault] at accepted
  split at accepted; cases accepted
  split at accepted; cases accepted
  split at accepted; cases accepted
  split at accepted; cases accepted
  next few allowed shares grained =>
  refine ⟨⟨by omega, Decidable.of_not_not allowed, Decidable.of_not_not shares⟩, ?_⟩
  intro centers other few allowed ⟨whole, reached⟩
  split at accepted
  next full => exact Rat.le_trans whole full
  refine Rat.not_lt.1 fun greater => beaten_sound (centers := centers) accepted few allowed ?_
  exact List.forall_mem_map.2 fun color member =>
    above_le (Decidable.of_not_not grained color member) greater (reached color member)

end ColorfulKCenter

import ColorfulKCenter.Traces.Rounding
/-! Example 5: two towns of four points, at any distance from each other. -/
namespace ColorfulKCenter.Paper.Example5

def sameTown : Balls 8 := fun i j => (i < 4) = (j < 4)

/-- The points 0, 1, 2 and 4 are red. -/
def demand : Demand 8 2 := ⟨fun _ => true, fun a j => (a = 0) = (j < 3 ∨ j = 4), fun _ => 2, 1⟩

/-- Distances are 1 within a town, and `far` between the towns. -/
noncomputable def twoTowns (far : ℝ) (large : 2 < far) : Instance 8 2 where
  d i j := if i = j then 0 else if sameTown i j then 1 else far
  metric := ⟨by simp, by grind [sameTown], by grind (splits := 20) [sameTown]⟩
  nonempty := by decide
  P j := demand.P j
  color a j := demand.color a j
  t := demand.t
  k := demand.k

/-- Half a center in each town covers half of every point. -/
def run : RoundingTrace 8 where
  x i := if i = 0 ∨ i = 4 then 1 / 2 else 0
  z _ := 1 / 2
  heads := [0, 4]
  cluster := sameTown
  opening i := if i = 0 ∨ i = 4 then 1 / 2 else 0
  vertex _ := 0

end Example5
open Example5

theorem Proof.example5 : Statement.Example5 := by
  intro M
  obtain ⟨far, large, beyond⟩ : ∃ far : ℝ, 2 < far ∧ M * (2 * 1) < far :=
    (Std.le_total (a := M) (b := 1)).elim (fun _ => ⟨3, by grind⟩) fun _ => ⟨M * 2 + 1, by grind⟩
  let I := twoTowns far large
  have of : demand.Of I := ⟨fun _ => .rfl, fun _ _ => .rfl, rfl, rfl⟩
  have balls {r : ℝ} (low : 1 ≤ r) (high : r < far) : sameTown.Of I r := fun i j => by
    simp only [I, twoTowns]
    grind [sameTown]
  have amounts a i : I.amount a (run.out.C i) = demand.amount a (sameTown i) :=
    of.amount a _ fun _ => .rfl
  have lp := run.figure1_sound of (balls (le_refl 1) (by grind)) (by decide +kernel)
  have loop := run.algorithm1_sound of (balls (le_refl 1) (by grind)) (balls (by grind) (by grind))
    (by decide +kernel)
  refine ⟨I, 1, run.x, run.z, run.out, 0, 4, ?_, rfl, fun _ => rfl, by grind, lp, loop, rfl,
    by simp only [amounts]; decide, by simp only [amounts]; decide, by decide +kernel,
    (loop.clustered (by grind)).claim3 lp, fun C cost ⟨few, covers⟩ => ?_⟩
  · refine ⟨fun _ => rfl, fun i j ne => by simp only [I, twoTowns]; grind,
      show ∀ j, ∃ a, ∀ b, demand.color b j ↔ b = a by decide, fun a => ?_,
      show 1 ≤ 1 ∧ 1 ≤ 8 by decide⟩
    rw [Instance.classSize, of.amount a (fun _ => true) (by simp), of.t]
    revert a
    decide
  · -- A ball that does not reach the other town holds only one point of some color.
    refine lt_of_lt_of_le beyond (not_lt.1 fun short => ?_)
    obtain ⟨r, le, low, high⟩ : ∃ r, cost ≤ r ∧ 1 ≤ r ∧ r < far :=
      (Std.le_total (a := cost) (b := 1)).elim (fun _ => ⟨1, by grind⟩) fun _ => ⟨cost, by grind⟩
    have met := ((of.covers (balls low high)).1 (covers.mono le)).2
    match C, few with
    | [], _ => exact absurd met (by decide)
    | [i], _ => exact (show ∀ i, ¬ demand.met sameTown [i] by decide) i met

end ColorfulKCenter.Paper

import ColorfulKCenter.Traces.Runs
/-! Whatever `accepts` accepts is a run of the method. -/
namespace ColorfulKCenter.Paper

variable {n c : Nat} {D : Demand n c} {square : Squares n} {place : Places n} {α : Rat}
  {run : Run n} {trace : RoundingTrace n} {steps : Steps n}

namespace Demand.Of

theorem withCenters {I} (of : D.Of I) (k : Nat) : (D.withCenters k).Of (I.withCenters k) :=
  ⟨of.P, of.color, of.t, rfl⟩

theorem withColors {I} (of : D.Of I) (kept : List (Fin c)) :
    (D.withColors kept).Of (I.withColors kept) :=
  ⟨of.P, fun a => of.color kept[a], funext fun a => congrFun of.t kept[a], of.k⟩

theorem without {I : PlaneInstance n c} {near : Balls n} {r : ℝ} (of : D.Of I.toInstance)
    (balls : near.Of I.toInstance r) (S : Centers n) :
    (D.without S near).Of (I.without S r).toInstance := by
  have same j : I.balls S r j ↔ S.any (near · j) := by simp [Instance.balls, balls _ j]
  refine ⟨fun j => ?_, of.color, funext fun a => ?_, congrArg (· - S.length) of.k⟩
  · simp only [PlaneInstance.without, Demand.without, of.P, same, Bool.and_eq_true,
      Bool.not_eq_true', Bool.not_eq_true]
  · simp only [PlaneInstance.without, Demand.without, of.t, of.amount a _ same]

end Demand.Of

namespace Run

theorem atGuess_sound {I : Instance n c} {rest} (squares : square.Of I)
    (h : (run.atGuess square rest).all (·.2)) :
    I.IsGuess run.ρ ∧ 0 ≤ run.radiusSquared ∧ rest.all (·.2) := by
  split_checks atGuess at h
  obtain ⟨⟨i, j, same⟩, follows⟩ := h
  exact ⟨⟨i, j, by rw [(squares i j).2, same, ρ]⟩, same ▸ (squares i j).1, follows⟩

theorem rounds_sound [NeZero c] {I} (of : D.Of I) (squares : square.Of I)
    (h : (run.rounds square trace D).all (·.2)) : run.ResultOf (I.rounding Rat run.ρ) := by
  obtain ⟨c, rfl⟩ := Nat.exists_eq_succ_of_ne_zero (NeZero.ne c)
  split_checks rounds at h
  obtain ⟨lp, loop, vertex⟩ := RoundingTrace.sound of squares h.1
  exact ⟨_, ⟨_, _, _, _, lp, loop, vertex, RoundingTrace.roundUp_eq.symm⟩, h.2⟩

theorem roundsForNeeds_sound {I} (of : D.Of I) (squares : square.Of I)
    (h : (run.rounds square trace
      (D.withColors ((List.finRange c).filter (0 < D.t ·)))).all (·.2)) :
    run.ResultOf (I.roundingForNeeds Rat run.ρ) := by
  rw [Instance.roundingForNeeds, of.t]
  generalize (List.finRange c).filter (0 < D.t ·) = kept at h
  cases kept with
  | nil =>
    replace h : (run.rounds square trace (c := 0) (D.withColors [])).all (·.2) := h
    split_checks rounds at h
    exact ⟨_, h.2.2, .refl _⟩
  | cons => exact rounds_sound (of.withColors _) squares h

theorem pseudo_sound [NeZero c] {I} (of : D.Of I) (squares : square.Of I)
    (h : (run.pseudo D square trace).all (·.2)) : run.Pseudo I := by
  split_checks pseudo at h
  exact ⟨h.1, of.k ▸ h.2.1, rounds_sound of squares h.2.2⟩

variable {I : PlaneInstance n c} (of : D.Of I.toInstance) (places : place.Of I)
include of places

theorem case1_sound [NeZero c] (h : (run.case1 D place.squares trace).all (·.2)) : run.Case1 I := by
  split_checks case1 at h
  rw [← of.k] at h
  obtain ⟨guessed, ⟨k, room⟩, rounds⟩ := h
  exact ⟨guessed, k, _, ⟨room, rfl⟩, rounds_sound (of.withCenters _) places.squares rounds⟩

theorem absorbing_sound (hα : 8 < α) (hr : 0 ≤ run.radiusSquared)
    (h : (run.absorbing D place.squares α trace).all (·.2)) : run.Absorbing I (Real.ofRat α) := by
  split_checks absorbing at h
  obtain ⟨⟨nodup, least, most, room⟩, radius, k, rounds⟩ := h
  rw [← of.k] at room k
  have positive : 0 ≤ α + 1 := by grind only
  have grown : (Real.ofRat α + 1) * run.ρ = _ := root_mul positive hr
  have balls := grown ▸ places.squares.balls (Rat.mul_nonneg (Rat.mul_nonneg positive positive) hr)
  exact ⟨fun some => radius some ▸ grown.symm, k, ⟨_, nodup, least, most, room, k ▸ rfl⟩,
    roundsForNeeds_sound ((of.without balls _).withCenters _) places.squares rounds⟩

theorem separatedAt_sound (hα : 8 < α) (h : (run.separatedAt D place α steps).all (·.2)) :
    ∃ α', 8 < α' ∧ α' ≤ Real.ofRat α ∧ run.ResultOf (I.separatedAt α' run.ρ) := by
  cases steps <;> split_checks separatedAt at h
  case rounding => contradiction
  case matching =>
    obtain ⟨follows, side, centers⟩ := h
    obtain ⟨large, returns⟩ := MatchingTrace.sound of places follows
    have pos : 0 < run.radiusSquared := of_decide_eq_true (Bool.and_eq_true_iff.1 follows).1
    exact ⟨_, large, Number.value_of pos α ▸ (Number.le_iff pos _ _).1 side, _, returns, centers⟩
  case locations L =>
    exact ⟨_, Real.ofRat_lt.2 hα, le_refl _, _,
      .inl ⟨by rw [ρ, h.1, root_zero], L, locationSteps_sound of places.squares h.2⟩, .refl _⟩

theorem case2_sound (hα : 8 < α) (hr : 0 ≤ run.radiusSquared)
    (h : (run.case2 D place α steps).all (·.2)) : run.Case2 I (Real.ofRat α) := by
  split_checks case2 at h
  obtain ⟨⟨nodup, most, room⟩, radius, k, follows⟩ := h
  rw [← of.k] at room k
  obtain ⟨α', large, small, result⟩ :=
    separatedAt_sound (of.without (places.squares.balls hr) run.guessed) places hα follows
  exact ⟨congrArg root radius, k, α', large, small, ⟨_, nodup, most, room, rfl⟩, result⟩

omit of places in
theorem inPlane_sound {rest claim} (h : (run.inPlane place α rest).all (·.2))
    (sound : ∀ I : PlaneInstance n c, D.Of I.toInstance → place.Of I → 8 < α →
      0 ≤ run.radiusSquared → rest.all (·.2) → claim I (Real.ofRat α)) :
    run.InPlane D place α claim := by
  split_checks inPlane at h
  refine ⟨h.1, fun I of places => ?_⟩
  obtain ⟨guess, hr, follows⟩ := atGuess_sound places.squares h.2
  exact ⟨guess, sound I of places h.1 hr follows⟩

end Run
open Run

theorem Proof.runSound : Statement.RunSound accepts := by
  intro n c _ D method run steps h
  simp only [accepts, checks] at h
  split at h
  next =>
    obtain ⟨metric, h⟩ := Bool.and_eq_true_iff.1 h
    obtain ⟨nonempty, metric⟩ := of_decide_eq_true metric
    refine ⟨Squares.exists_instance D nonempty metric, fun I of squares => ?_⟩
    obtain ⟨guess, -, follows⟩ := atGuess_sound squares h
    exact ⟨guess, pseudo_sound of squares follows⟩
  next => contradiction
  all_goals unfold Follows; refine inPlane_sound h fun I of places hα hr follows => ?_
  · obtain ⟨none, follows⟩ := Bool.and_eq_true_iff.1 follows
    exact ⟨of_decide_eq_true none, case2_sound of places hα hr follows⟩
  · exact .inl (case1_sound of places follows)
  · exact .inl (absorbing_sound of places hα hr follows)
  · exact .inr (case2_sound of places hα hr follows)
  · exact .inr (case2_sound of places hα hr follows)

end ColorfulKCenter.Paper

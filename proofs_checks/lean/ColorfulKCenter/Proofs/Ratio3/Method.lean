import ColorfulKCenter.Proofs.Ratio3.Guess
/-! Valid choices exist, and the bisection ends at a radius that is at most the optimum. -/
namespace ColorfulKCenter.Paper.Ratio3.Weighted
open Classical

variable {n c : Nat} {K : Type} [OrderedField K] {I : Weighted n c K} {ρ : ℝ} {C : Centers n}

/-- Step 4 ends, since j is in its own I, so that its ball is emptied. -/
theorem exists_step4 (I : Weighted n c K) (ρ : ℝ) {τ : Fin c → K} (nonneg : ∀ a, 0 ≤ τ a)
    (U : Set (Fin n)) : ∃ sets left, I.Step4 ρ τ left U sets := by
  by_cases some : ∃ j a, I.IsDense ρ τ U j a
  case neg => exact ⟨[], U, rfl, fun j a dense => some ⟨j, a, dense⟩⟩
  obtain ⟨j, a, dense⟩ := some
  have heavy : τ a < I.amount a fun l => U l ∧ I.ball ρ j l := by
    have := And.intro (nonneg a) dense.2
    grind
  obtain ⟨l, hl, near⟩ := exists_of_amount (lt_of_le_of_lt (nonneg a) heavy)
  have : #{l | U l ∧ ¬ (I.denseSet ρ τ U j a).D l} < count U :=
    count_lt (fun _ => And.left) hl (·.2 ⟨hl, j, by simpa only [and_self] using heavy, near⟩)
  obtain ⟨sets, left, rest⟩ := I.exists_step4 ρ nonneg fun l => U l ∧ ¬ (I.denseSet ρ τ U j a).D l
  exact ⟨_ :: sets, left, ⟨j, a, dense, rfl⟩, rest⟩
termination_by count U
decreasing_by exact this

theorem exists_valid (I : Weighted n c K) (hρ : 0 ≤ ρ) : ∃ choose, I.Valid ρ choose := by
  have best U a p := exists_greatest_point (I.ball ρ p) (I.gain ρ U a p) ⟨p, ball_self hρ p⟩
  have dense U τ : ∃ result : _ × _, (∀ a, 0 ≤ τ a) → I.Step4 ρ τ result.2 U result.1 :=
    if h : ∀ a, 0 ≤ τ a then
      let ⟨sets, left, step⟩ := I.exists_step4 ρ h U
      ⟨(sets, left), fun _ => step⟩
    else ⟨([], U), (absurd · h)⟩
  have gives {U allowed s} {A : Algorithm n}
      (returns : ∀ x z, I.FirstLP ρ U allowed s x z → ∃ C, A C) :
      ∃ result, I.Gives ρ U allowed s A result :=
    if h : ∃ x z, I.FirstLP ρ U allowed s x z then
      let ⟨x, z, lp⟩ := h
      (returns x z lp).elim fun C h => ⟨some C, h⟩
    else ⟨none, h⟩
  have all U allowed s := gives (U := U) (allowed := allowed) (s := s) (A := I.All ρ U allowed s)
    fun _ _ lp =>
      let ⟨S, cluster, y, rounded⟩ := lp.exists_rounded hρ
      ⟨_, S, cluster, y, rounded, rfl⟩
  have close U allowed s :=
    gives (U := U) (allowed := allowed) (s := s) fun _ _ lp => lp.exists_close hρ
  exact ⟨⟨fun U a p => (best U a p).choose, fun U τ => (dense U τ).choose, id,
      fun U allowed s => (all U allowed s).choose, fun U allowed s => (close U allowed s).choose⟩,
    fun U a p => (best U a p).choose_spec, fun U τ => (dense U τ).choose_spec,
    fun _ => ⟨fun _ => id, fun s h => ⟨s, h, Nat.le_refl _, fun _ => le_refl _⟩⟩,
    fun U allowed s => (all U allowed s).choose_spec,
    fun U allowed s => (close U allowed s).choose_spec⟩

theorem Solution.mono {ρ'} (solution : I.Solution ρ C) (le : ρ ≤ ρ') : I.Solution ρ' C :=
  ⟨le_trans solution.1 le, solution.2.1, fun a => le_trans (solution.2.2 a)
    (amount_mono a fun _ ⟨p, hp, near⟩ => ⟨p, hp, ball_mono near le⟩)⟩

theorem exists_greatest_distance (I : Weighted n c K) (A : ℝ → Prop) (f : ℝ → ℝ)
    (some : ∃ r, I.IsDistance r ∧ A r) :
    ∃ r, I.IsDistance r ∧ A r ∧ ∀ r', I.IsDistance r' → A r' → f r' ≤ f r := by
  have listed r : r ∈ (List.finRange n).flatMap (fun i => (List.finRange n).map (I.d i)) ↔
      I.IsDistance r := by
    simp [IsDistance, eq_comm]
  simp only [← listed] at some ⊢
  exact exists_greatest _ A f some

theorem Solution.at_distance (solution : I.Solution ρ C) (nonempty : 0 < n) :
    ∃ r, I.IsDistance r ∧ r ≤ ρ ∧ I.Solution r C := by
  obtain ⟨r, distance, le, greatest⟩ := I.exists_greatest_distance (· ≤ ρ) id
    ⟨0, ⟨⟨0, nonempty⟩, _, (I.metric.self _).symm⟩, solution.1⟩
  refine ⟨r, distance, le, distance.elim fun i ⟨j, e⟩ => e ▸ I.metric.nonneg i j, solution.2.1,
    fun a => ?_⟩
  exact le_trans (solution.2.2 a)
    (amount_mono a fun j ⟨p, hp, near⟩ => ⟨p, hp, greatest _ ⟨p, j, rfl⟩ near⟩)

end Ratio3.Weighted
open Classical Ratio3 Weighted

theorem Proof.ratio3 : Statement.Ratio3 := by
  intro n c K _ I nonempty
  constructor
  · refine skolem (p := fun r choose => 0 ≤ r → I.Valid r choose) |>.1 fun r => ?_
    exact if h : 0 ≤ r then (I.exists_valid h).imp fun _ valid _ => valid
      else (I.exists_valid (le_refl 0)).imp fun _ _ => (absurd · h)
  intro choose valid ρ O solution
  have succeeds {r} (solution : I.Solution r O) := solution.succeeds (valid r solution.1)
  obtain ⟨r₀, distance₀, le, tight⟩ := solution.at_distance nonempty
  refine ⟨succeeds solution, ?_, ?_⟩
  · -- The bisection may end at the least distance that succeeds.
    obtain ⟨r, distance, ⟨C, success⟩, least⟩ := I.exists_greatest_distance
      (fun r => ∃ C, I.Succeeds r (choose r) C) (-·) ⟨r₀, distance₀, succeeds tight⟩
    refine ⟨C, r, distance, success, ?_⟩
    by_cases smaller : ∃ r', I.IsDistance r' ∧ r' < r
    · obtain ⟨before, distance, lt, next⟩ := I.exists_greatest_distance (· < r) id smaller
      refine .inr ⟨before, distance, lt, next, fun success => not_le.2 lt ?_⟩
      have := least before distance success
      clear least next succeeds valid
      grind
    · exact .inl fun r' distance lt => (smaller ⟨r', distance, lt⟩).elim
  · -- Above r₀ the LP is feasible at a smaller distance, and the distance before succeeds.
    intro C ⟨r, _, success, stop⟩
    have : r ≤ r₀ := not_lt.1 fun lt => stop.elim
      (fun least => least r₀ distance₀ lt (tight.enough.firstLP fun _ _ _ _ _ => trivial))
      fun ⟨before, _, _, next, fails⟩ => fails (succeeds (tight.mono (next r₀ distance₀ lt)))
    exact success.2.mono
      (mul_le_mul_of_nonneg_left (le_trans this le) (Lean.Grind.OrderedRing.ofNat_nonneg 3))

end ColorfulKCenter.Paper

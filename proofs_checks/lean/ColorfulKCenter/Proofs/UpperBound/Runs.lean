import ColorfulKCenter.Proofs.Planar
import ColorfulKCenter.Proofs.UpperBound.Conflicts
import ColorfulKCenter.Statements.TrueRatio
/-! Either a point covers two optimal balls within α + 3/4, and the rounding costs at most twice
that, or the matching succeeds at the optimum. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Classical Instance

variable {n c : Nat} {α ρ : ℝ} {C : Centers n}

namespace PlaneInstance
variable {I : PlaneInstance n c}

def ball (I : PlaneInstance n c) (hρ : 0 < ρ) (i : Fin n) : Ball ρ where
  center := I.place i
  holds p := ∃ j, I.d i j ≤ ρ ∧ p = I.place j
  self := ⟨i, I.metric.self i ▸ le_of_lt hρ, rfl⟩
  near _ := fun ⟨j, near, same⟩ => by rwa [same, dist_comm, ← I.euclidean]

/-- Two balls that are not apart can be replaced by one larger one. -/
theorem fewer_of_not_apart (hα : 8 < α) (hρ : 0 < ρ) (covers : I.Covers C ρ) {i j} (hi : i ∈ C)
    (hj : j ∈ C) (ne : i ≠ j) (close : ¬ (I.ball hρ i).Apart (α / 2) (I.ball hρ j)) :
    ∃ C', C'.length + 1 = C.length ∧ I.Covers C' ((α + 3 / 4) * ρ) := by
  have large := (side_large hα hρ).1
  obtain ⟨x, both⟩ : ∃ x, ∀ l, I.d i l ≤ ρ ∨ I.d j l ≤ ρ → I.d x l ≤ (α + 3 / 4) * ρ := by
    refine byContradiction fun none => close ⟨fun _ ⟨x, near, same⟩ => ?_, ?_⟩
    · rw [same, ball, ← I.euclidean]
      refine not_le.1 fun near' => none ⟨x, fun l inside => ?_⟩
      have := And.intro (I.metric.triangle x i l) (I.metric.triangle x j l)
      have := And.intro (I.metric.symm x i) (I.metric.symm x j)
      clear none close
      grind
    · refine byContradiction fun within =>
        none ⟨j, fun l => Or.rec (fun near => ?_) (by grind only)⟩
      refine not_lt.1 fun far => within ⟨_, ⟨l, near, rfl⟩, ?_⟩
      rw [ball, ← I.euclidean]
      grind only
  have hj' : j ∈ C.erase i := (List.mem_erase_of_ne ne.symm).2 hj
  refine ⟨x :: (C.erase i).erase j, ?_, covers.of_subset (by grind only) fun l ⟨o, ho, near⟩ => ?_⟩
  · have := List.length_pos_of_mem hj'
    simp only [List.length_cons, List.length_erase_of_mem, hi, hj'] at *
    omega
  by_cases merged : o = i ∨ o = j
  · exact ⟨x, List.mem_cons_self, both l (by grind only)⟩
  · refine ⟨o, List.mem_cons_of_mem _ ?_, by grind only⟩
    rwa [List.mem_erase_of_ne (merged ∘ .inr), List.mem_erase_of_ne (merged ∘ .inl)]

theorem fewer_or_matching (hα : 8 < α) (hρ : 0 < ρ) (whole : ∀ j, I.P j)
    (solution : I.Solution C ρ) :
    (∃ C', C'.length + 1 ≤ I.k ∧ I.Covers C' ((α + 3 / 4) * ρ)) ∨ ∃ C', I.matching α ρ I.k C' := by
  obtain ⟨kept, spare, ⟨length, covers⟩, nodup, -⟩ := solution.split α
  generalize kept ++ spare = S at length covers nodup
  refine or_iff_not_imp_left.2 fun none => ?_
  have full : S.length = I.k := Nat.le_antisymm length (Nat.not_lt.1 fun fewer =>
    none ⟨S, fewer, covers.mono (by have := side_large hα hρ; grind only)⟩)
  have apart {i j} (hi : i ∈ S) (hj : j ∈ S) (ne : i ≠ j) := byContradiction fun close =>
    none ((fewer_of_not_apart hα hρ covers hi hj ne close).imp fun _ => And.imp_left (by omega))
  obtain ⟨edge, holds, disjoint⟩ :=
    exists_disjoint_edges hρ (L := α / 2) (by grind only) (I.ball hρ)
  have region {i j} (near : I.d i j ≤ ρ) : I.region α ρ (edge i) j :=
    ⟨whole j, holds i _ ⟨j, near, rfl⟩⟩
  obtain ⟨pick, inside⟩ := I.exists_pick α ρ
  refine ⟨_, (matching_iff hα hρ).2 ⟨S.map edge, pick, ?_, by rwa [List.length_map], fun a => ?_,
    List.forall_mem_map.2 fun i _ => ?_, rfl⟩⟩
  · refine List.pairwise_flatMap.2 ⟨fun e _ => by simp [Edge.ends, e.start_ne_stop], ?_⟩
    exact List.pairwise_map.2 (nodup.imp_of_mem fun hi hj ne v hv w hw same =>
      disjoint _ _ (apart hi hj ne) (apart hj hi ne.symm) v hv (same ▸ hw))
  · exact Nat.le_trans (covers.2 a)
      (amount_mono a fun j _ ⟨i, hi, near⟩ => ⟨_, List.mem_map_of_mem hi, region near⟩)
  · exact inside _ ⟨i, region (I.metric.self i ▸ le_of_lt hρ)⟩

end PlaneInstance
open PlaneInstance

theorem Proof.ratioAtMost : Statement.RatioAtMost := by
  intro n K _ I α OPT hα whole optimum pos
  obtain ⟨C, solution⟩ := optimum.1
  have large := (side_large hα pos).1
  -- The two algorithms differ only in their second subroutine.
  have both (second : ℝ → Algorithm n → Prop)
      (sound : ∀ ρ A C, second ρ A → A C → I.separatedAt α ρ C)
      (returns : ∀ C, I.matching α OPT I.k C → ∃ A, second OPT A ∧ A C) :
      I.Guarantees (I.cheapest fun A => ∃ ρ, I.IsGuess ρ ∧
        (2 ≤ I.k ∧ A = (I.withCenters (I.k - 1)).rounding K ρ ∨ second ρ A))
        I.k ((2 * α + 3 / 2) * OPT) := by
    refine cheapest_guarantees ?_ ?_
    · rintro A ⟨ρ, guess, ⟨room, rfl⟩ | subroutine⟩ C returns
      · exact rounding_length guess.nonneg (by omega) returns
      · exact (separatedAt_sound hα (sound _ _ _ subroutine returns)).1
    rcases fewer_or_matching hα pos whole solution with ⟨S, fewer, covers⟩ | ⟨C, matched⟩
    · have some : 0 < S.length := List.length_pos_iff.2 fun empty => not_le.2 pos
        (optimum.2 [] 0 ⟨Nat.zero_le _, covers.of_subset (le_refl 0) (by simp [empty, balls])⟩)
      obtain ⟨ρ, guess, le, covers⟩ := covers.at_guess
      have solution : (I.withCenters (I.k - 1)).Solution S ρ := ⟨show _ ≤ I.k - 1 by omega, covers⟩
      exact ⟨_, ⟨ρ, guess, .inl ⟨by omega, rfl⟩⟩, solution.rounding_returns K, fun C h =>
        Covers.mono (I := I.toInstance) (rounding_sound guess.nonneg h).2 (by grind only)⟩
    · obtain ⟨A, subroutine, result⟩ := returns C matched
      exact ⟨A, ⟨OPT, optimum.isGuess, .inr subroutine⟩, ⟨C, result⟩, fun C h =>
        (separatedAt_sound hα (sound _ _ _ subroutine h)).2.mono (by grind only)⟩
  exact ⟨both (fun ρ A => 0 < ρ ∧ A = I.matching α ρ I.k)
      (fun _ _ _ ⟨hρ, same⟩ h => .inr ⟨hρ, _, Nat.le_refl _, same ▸ h⟩)
      fun _ h => ⟨_, ⟨pos, rfl⟩, h⟩,
    both (fun ρ A => A = I.separatedAt α ρ) (fun _ _ _ same h => same ▸ h)
      fun _ h => ⟨_, rfl, .inr ⟨pos, _, Nat.le_refl _, h⟩⟩⟩

theorem Proof.theorem18Uncorrected : Statement.Theorem18Uncorrected := by
  intro n K _ I α OPT hα whole optimum pos
  obtain ⟨⟨returns, good⟩, -⟩ := ratioAtMost n K I α OPT hα whole optimum pos
  exact ⟨returns, fun C h => (good C h).imp_right (·.mono (by grind only))⟩

end ColorfulKCenter.Paper

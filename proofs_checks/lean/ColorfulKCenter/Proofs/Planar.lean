import ColorfulKCenter.Proofs.Rounding
import ColorfulKCenter.Proofs.Separated
import ColorfulKCenter.Statements.Section4
/-! Lemma 11, Section 4, Theorem 18 and the repair. Each splits an optimal solution into a maximal
separated set and the *spare* balls, and asks whether there are c−1 of those. -/
namespace ColorfulKCenter.Paper
open Classical Instance

variable {n c : Nat} {K : Type} [OrderedField K] {α ρ r : ℝ} {C S spare : Centers n}

namespace Instance
variable {I : Instance n c}

structure Split (I : Instance n c) (α ρ : ℝ) (S spare : Centers n) : Prop where
  solution : I.Solution (S ++ spare) ρ
  nodup : (S ++ spare).Nodup
  separated : I.Separated α S ρ
  near : ∀ o ∈ spare, ∃ s ∈ S, I.d o s ≤ α * ρ

theorem Solution.split (solution : I.Solution C ρ) (α : ℝ) : ∃ S spare, I.Split α ρ S spare := by
  obtain ⟨C', nodup, length, same⟩ := exists_nodup C fun _ => True
  obtain ⟨S, spare, perm, apart, near⟩ := exists_maximal (α * ρ < I.d · ·) C'
  refine ⟨S, spare, ⟨?_, solution.2.of_subset solution.2.1 ?_⟩, perm.nodup_iff.1 nodup, apart,
    fun o ho => (near o ho).imp fun _ => And.imp_right not_lt.1⟩
  · exact perm.length_eq ▸ Nat.le_trans length solution.1
  · exact fun j ⟨i, hi, near⟩ => ⟨i, perm.mem_iff.1 ((same i).2 ⟨hi, trivial⟩), near⟩

/-- A ball that has grown to (α+1)ρ holds any ball whose center is within αρ. -/
theorem absorbs {o s j} (near : I.d o s ≤ α * ρ) (inside : I.d o j ≤ ρ) :
    I.d s j ≤ (α + 1) * ρ := by
  have := And.intro (I.metric.triangle s o j) (I.metric.symm o s)
  grind

theorem le_grown (hα : 0 < α) (hρ : 0 ≤ ρ) : ρ ≤ (α + 1) * ρ := by
  have := mul_nonneg (le_of_lt hα) hρ
  grind

theorem Split.length (split : I.Split α ρ S spare) :
    S.length + spare.length ≤ I.k ∧ (0 < spare.length → 0 < S.length) := by
  refine ⟨by simpa using split.solution.1, fun some => ?_⟩
  obtain ⟨o, ho⟩ := List.exists_mem_of_length_pos some
  exact (split.near o ho).elim fun _ h => List.length_pos_of_mem h.1

/-- Case 1: the grown balls of S are a solution with c−1 centers fewer, so the rounding
finds one. -/
theorem Split.case1 [NeZero c] (split : I.Split α ρ S spare) (hα : 0 < α)
    (room : S.length + (c - 1) ≤ I.k) (K) [OrderedField K] :
    ∃ ρ', I.IsGuess ρ' ∧ (∃ C, (I.withCenters (I.k - (c - 1))).rounding K ρ' C) ∧
      ∀ C, (I.withCenters (I.k - (c - 1))).rounding K ρ' C → I.Covers C (2 * (α + 1) * ρ) := by
  have hρ := split.solution.2.1
  have grown : I.Covers S ((α + 1) * ρ) := by
    refine split.solution.2.of_subset (le_trans hρ (le_grown hα hρ)) fun j ⟨o, ho, inside⟩ => ?_
    rcases List.mem_append.1 ho with ho | ho
    · exact ⟨o, ho, le_trans inside (le_grown hα hρ)⟩
    · exact (split.near o ho).imp fun s h => ⟨h.1, absorbs h.2 inside⟩
  obtain ⟨ρ', guess, le, covers⟩ := grown.at_guess
  have fewer : (I.withCenters (I.k - (c - 1))).Solution S ρ' :=
    ⟨show _ ≤ I.k - (c - 1) by omega, covers⟩
  exact ⟨ρ', guess, fewer.rounding_returns K,
    fun C h => Covers.mono (I := I) (rounding_sound guess.nonneg h).2 (by grind)⟩

theorem rounding_length [NeZero c] {k : Nat} (hρ : 0 ≤ ρ) (room : c - 1 ≤ k)
    (returns : (I.withCenters (k - (c - 1))).rounding K ρ C) : C.length ≤ k := by
  have : C.length ≤ k - (c - 1) + c - 1 := (rounding_sound hρ returns).1
  omega

theorem covers_withColors {kept} (needs : (List.finRange c).filter (0 < I.t ·) = kept) :
    (I.withColors kept).Covers C ρ ↔ I.Covers C ρ := by
  refine and_congr_right' ⟨fun enough a => ?_, fun enough a => enough kept[a]⟩
  by_cases needed : 0 < I.t a
  · obtain ⟨i, hi, rfl⟩ := List.getElem_of_mem (show a ∈ kept by simpa [← needs])
    exact enough ⟨i, hi⟩
  · omega

theorem roundingForNeeds_sound (hρ : 0 ≤ ρ) (returns : I.roundingForNeeds K ρ C) :
    C.length ≤ I.k + (c - 1) ∧ I.Covers C (2 * ρ) := by
  unfold roundingForNeeds at returns
  generalize needs : (List.finRange c).filter (0 < I.t ·) = kept at returns
  rw [← covers_withColors needs]
  have := needs ▸ List.length_filter_le _ (List.finRange c)
  cases kept with
  | nil => exact ⟨(show C = [] from returns) ▸ Nat.zero_le _, by grind, (·.elim0)⟩
  | cons =>
    obtain ⟨(few : _ ≤ I.k + _ - 1), covers⟩ := rounding_sound hρ returns
    exact ⟨by rw [List.length_finRange] at this; omega, covers⟩

theorem Solution.roundingForNeeds_returns (solution : I.Solution C ρ) (K) [OrderedField K] :
    ∃ C, I.roundingForNeeds K ρ C := by
  unfold roundingForNeeds
  generalize needs : (List.finRange c).filter (0 < I.t ·) = kept
  cases kept with
  | nil => exact ⟨[], rfl⟩
  | cons =>
    have fewer := (covers_withColors needs).2 solution.2
    exact Solution.rounding_returns (I := I.withColors (_ :: _)) ⟨solution.1, fewer⟩ K

end Instance

theorem Proof.lemma11 : Statement.Lemma11 := by
  intro n K _ I α OPT hα optimum crowded
  obtain ⟨C, solution⟩ := optimum.1
  obtain ⟨S, spare, split⟩ := solution.split α
  have some : 0 < spare.length := List.length_pos_iff.2 fun none =>
    crowded ⟨S, OPT, optimum, by simpa [none] using split.solution, split.separated⟩
  obtain ⟨ρ, guess, good⟩ := split.case1 hα (by have := split.length; omega) K
  exact cheapest_guarantees (I := I.withCenters (I.k - 1))
    (fun _ ⟨ρ, guess, e⟩ C h =>
      rounding_length (I := I) (K := K) guess.nonneg (by have := split.length; omega) (e ▸ h))
    ⟨_, ⟨ρ, guess, rfl⟩, good⟩

namespace PlaneInstance
variable {I : PlaneInstance n c}

private theorem amount_without (a) (A : Set (Fin n)) :
    I.amount a (fun j => I.balls S r j ∨ A j)
      = I.amount a (I.balls S r) + (I.without S r).amount a A := by
  unfold amount
  rw [count_split _ (I.balls S r)]
  congr 1 <;> exact count_congr (by grind [without])

/-- The balls that the guess does not hold are a cover of the residual instance. -/
theorem covers_without {rest} (covers : I.Covers C ρ)
    (held : ∀ j, I.balls C ρ j → I.balls S r j ∨ I.balls rest ρ j) :
    (I.without S r).Covers rest ρ := by
  refine ⟨covers.1, fun a => Nat.sub_le_iff_le_add'.2 ?_⟩
  rw [← amount_without]
  exact Nat.le_trans (covers.2 a) (amount_mono a fun j _ => held j)

/-- A cover of the residual instance and the guess are a cover of the whole. -/
theorem covers_beside (covers : (I.without S r).Covers C ρ) (le : r ≤ ρ) : I.Covers (S ++ C) ρ := by
  refine ⟨covers.1, fun a => Nat.le_trans (Nat.sub_le_iff_le_add'.1 (covers.2 a)) ?_⟩
  rw [← amount_without]
  refine amount_mono a fun j _ => Or.rec ?_ ?_
  · exact fun ⟨i, hi, near⟩ => ⟨i, List.mem_append_left _ hi, le_trans near le⟩
  · exact fun ⟨i, hi, near⟩ => ⟨i, List.mem_append_right _ hi, near⟩

theorem case2_sound (hα : 8 < α) (hρ : 0 ≤ ρ) {A} (subroutine : I.case2 α ρ A) (returns : A C) :
    I.Solution C ((α / 2 + 2) * ρ) := by
  obtain ⟨S, -, -, room, rfl⟩ := subroutine
  obtain ⟨C', returns, rfl⟩ := returns
  obtain ⟨(few : _ ≤ I.k - S.length), covers⟩ := separatedAt_sound hα returns
  refine ⟨by rw [List.length_append]; omega, covers_beside covers ?_⟩
  have := mul_nonneg (a := α) (by grind) hρ
  grind

/-- Case 2: guess the spare balls. Then S is a separated solution of the residual instance. -/
theorem case2_returns (split : I.Split α ρ S spare) (hα : 8 < α) (hk : 1 ≤ I.k)
    (few : spare.length < c - 1) :
    ∃ A, I.case2 α ρ A ∧ (∃ C, A C) ∧ ∀ C, A C → I.Covers C ((α + 1) * ρ) := by
  have length := split.length
  have hρ := split.solution.2.1
  have subroutine : I.case2 α ρ _ :=
    ⟨spare, (List.nodup_append.1 split.nodup).2.1, by omega, by omega, rfl⟩
  obtain ⟨C, returns⟩ := separatedAt_returns (I := I.without spare ρ) (C := S) hα
    ⟨show _ ≤ I.k - spare.length by omega, covers_without split.solution.2 (by grind [balls])⟩
    split.separated
  exact ⟨_, subroutine, ⟨_, C, returns, rfl⟩, fun C h =>
    (case2_sound hα hρ subroutine h).2.mono (mul_le_mul_of_nonneg_right (by grind) hρ)⟩

theorem absorbing_sound (hα : 8 < α) (hρ : 0 ≤ ρ) {A} (subroutine : I.absorbing K α ρ A)
    (returns : A C) : I.Solution C ((α + 1) * ρ) := by
  obtain ⟨S, -, -, -, room, rfl⟩ := subroutine
  obtain ⟨C', returns, rfl⟩ := returns
  obtain ⟨(few : _ ≤ I.k - S.length - (c - 1) + (c - 1)), covers⟩ :=
    roundingForNeeds_sound hρ returns
  exact ⟨by rw [List.length_append]; omega, covers_beside
    (covers.mono (mul_le_mul_of_nonneg_right (by grind) hρ)) (le_refl _)⟩

/-- The repair: pick c−1 spare balls, and guess a host in S for each. The grown hosts hold the
picked balls, so the other balls solve the residual instance at ρ. -/
theorem absorbing_returns (split : I.Split α ρ S spare) (hα : 8 < α) (many : c - 1 ≤ spare.length) :
    ∃ A, I.absorbing K α ρ A ∧ ∃ C, A C := by
  obtain ⟨picked, others, rfl, size⟩ :
      ∃ picked others, spare = picked ++ others ∧ picked.length = c - 1 :=
    ⟨_, _, (List.take_append_drop (c - 1) spare).symm, List.length_take_of_le many⟩
  obtain ⟨host, near⟩ :
      ∃ host : Fin n → Fin n, ∀ o, o ∈ picked → host o ∈ S ∧ I.d o (host o) ≤ α * ρ :=
    skolem (p := fun o s => o ∈ picked → s ∈ S ∧ I.d o s ≤ α * ρ) |>.1 fun o =>
      if ho : o ∈ picked then (split.near o (List.mem_append_left _ ho)).imp fun _ h _ => h
      else ⟨o, (absurd · ho)⟩
  let hosts := S.filter (· ∈ picked.map host)
  let rest := S.filter (· ∉ picked.map host)
  have hosted o (ho : o ∈ picked) : host o ∈ hosts :=
    List.mem_filter.2 ⟨(near o ho).1, decide_eq_true (List.mem_map_of_mem ho)⟩
  have nodup : hosts.Nodup := (List.nodup_append.1 split.nodup).1.filter _
  have most : hosts.length ≤ c - 1 := by
    rw [← size, ← List.length_map (as := picked) host]
    exact nodup.length_le_of_subset fun s hs => of_decide_eq_true (List.mem_filter.1 hs).2
  have least (some : 0 < picked.length) : 0 < hosts.length :=
    (List.exists_mem_of_length_pos some).elim fun o ho => List.length_pos_of_mem (hosted o ho)
  have parts : (hosts ++ rest).Perm S := by
    simpa only [hosts, rest, decide_not] using List.filter_append_perm _ S
  have lengths := And.intro parts.length_eq split.length.1
  simp only [List.length_append] at lengths
  have covers : (I.without hosts ((α + 1) * ρ)).Covers (rest ++ others) ρ := by
    refine covers_without split.solution.2 fun j ⟨o, ho, inside⟩ => ?_
    simp only [List.mem_append, ← parts.mem_iff] at ho
    rcases ho with (ho | ho) | ho | ho
    · exact .inl ⟨o, ho, le_trans inside (le_grown (by grind) split.solution.2.1)⟩
    · exact .inr ⟨o, List.mem_append_left _ ho, inside⟩
    · exact .inl ⟨_, hosted o ho, absorbs (near o ho).2 inside⟩
    · exact .inr ⟨o, List.mem_append_right _ ho, inside⟩
  obtain ⟨C, returns⟩ := Solution.roundingForNeeds_returns (C := rest ++ others)
    (I := (I.without hosts ((α + 1) * ρ)).withCenters (I.k - hosts.length - (c - 1)))
    ⟨show _ ≤ I.k - _ - _ by rw [List.length_append]; omega, covers⟩ K
  exact ⟨_, ⟨hosts, nodup, by omega, most, by omega, rfl⟩, _, C, returns, rfl⟩

end PlaneInstance
open PlaneInstance

theorem Proof.manyColors : Statement.ManyColors := by
  intro n c _ K _ I α OPT hα hk optimum
  obtain ⟨C, solution⟩ := optimum.1
  obtain ⟨S, spare, split⟩ := solution.split α
  refine cheapest_guarantees ?_ ?_
  · rintro A ⟨ρ, guess, ⟨room, rfl⟩ | subroutine⟩ C returns
    · exact rounding_length guess.nonneg (by omega) returns
    · exact (case2_sound hα guess.nonneg subroutine returns).1
  by_cases many : c - 1 ≤ spare.length
  · obtain ⟨ρ, guess, good⟩ := split.case1 (by grind) (by have := split.length; omega) K
    exact ⟨_, ⟨ρ, guess, .inl ⟨by have := split.length; omega, rfl⟩⟩, good⟩
  · obtain ⟨A, subroutine, returns, good⟩ := case2_returns split hα hk (by omega)
    exact ⟨A, ⟨OPT, optimum.isGuess, .inr subroutine⟩, returns,
      fun C h => (good C h).mono (mul_le_mul_of_nonneg_right (by grind) solution.2.1)⟩

theorem Proof.repair : Statement.Repair := by
  intro n c _ K _ I α OPT hα hk optimum
  obtain ⟨C, solution⟩ := optimum.1
  obtain ⟨S, spare, split⟩ := solution.split α
  refine cheapest_guarantees ?_ ?_
  · rintro A ⟨ρ, guess, subroutine | subroutine⟩ C returns
    · exact (absorbing_sound hα guess.nonneg subroutine returns).1
    · exact (case2_sound hα guess.nonneg subroutine returns).1
  by_cases many : c - 1 ≤ spare.length
  · obtain ⟨A, subroutine, returns⟩ := absorbing_returns (K := K) split hα many
    exact ⟨A, ⟨OPT, optimum.isGuess, .inl subroutine⟩, returns,
      fun C h => (absorbing_sound hα solution.2.1 subroutine h).2⟩
  · obtain ⟨A, subroutine, good⟩ := case2_returns split hα hk (by omega)
    exact ⟨A, ⟨OPT, optimum.isGuess, .inr subroutine⟩, good⟩

/-- With two colors the only guess of Section 4 is the empty one, so the algorithms are the same. -/
theorem Proof.theorem18 : Statement.Theorem18 := by
  intro n K _ I α OPT hα hk optimum
  have nothing ρ : ((I.without [] ρ).separatedAt α ρ).beside [] = I.separatedAt α ρ := by
    have none a : I.amount a (I.balls [] ρ) = 0 := sumWhere_empty (by simp [balls])
    rw [show I.without [] ρ = I by simp [without, none]; simp [balls]]
    exact funext fun C => by simp [Algorithm.beside]
  have same ρ A : I.case2 α ρ A ↔ A = I.separatedAt α ρ := by
    rw [← nothing]
    exact ⟨fun ⟨S, _, empty, _, e⟩ => List.length_eq_zero_iff.1 (Nat.le_zero.1 empty) ▸ e,
      fun e => ⟨[], .nil, Nat.le_refl _, hk, e⟩⟩
  simpa only [PlaneInstance.manyColors, twoColors, same, case1] using
    manyColors n 2 K I α OPT hα hk optimum

end ColorfulKCenter.Paper

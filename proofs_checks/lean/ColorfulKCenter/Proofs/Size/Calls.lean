import ColorfulKCenter.Foundations.Counting
import ColorfulKCenter.Proofs.Covers
import ColorfulKCenter.Statements.Size
/-! How many guesses and calls there are, and that each call is in range. -/
namespace ColorfulKCenter.Paper

variable {n c : Nat} {K : Type} [OrderedField K] {α ρ : ℝ}

theorem mem_shortLists {m : Nat} {S : Centers n} (short : S.length ≤ m) : S ∈ shortLists n m := by
  induction m generalizing S with
  | zero => simpa [shortLists] using short
  | succ m ih =>
    match S with
    | [] => exact List.mem_cons_self
    | i :: S => exact List.mem_cons_of_mem _ (List.mem_flatMap.2
        ⟨i, List.mem_finRange i, List.mem_map_of_mem (ih (Nat.le_of_succ_le_succ short))⟩)

theorem length_shortLists (n m : Nat) : (shortLists n m).length ≤ (n + 1) ^ m := by
  induction m with
  | zero => exact Nat.le_refl 1
  | succ m ih =>
    rw [shortLists, List.length_cons, length_flatMap_const fun _ => List.length_map _,
      List.length_finRange, Nat.pow_succ', Nat.succ_mul]
    exact Nat.add_le_add (Nat.mul_le_mul_left n ih) (Nat.pow_pos n.succ_pos)

theorem Algorithm.beside_nil (A : Algorithm n) : A.beside [] = A := by
  ext C
  simp [Algorithm.beside]

namespace Instance
variable {I : Instance n c}

theorem mem_distances : ρ ∈ I.distances ↔ I.IsGuess ρ := by simp [distances, IsGuess, eq_comm]

theorem length_distances : I.distances.length = n ^ 2 := by
  rw [distances, length_flatMap_const fun _ => List.length_map _, List.length_finRange, Nat.pow_two]

theorem amount_le (a : Fin c) (A : Set (Fin n)) : I.amount a A ≤ n := count_le _

theorem InRange.withCenters (inRange : I.InRange) {k} (fewer : k ≤ I.k) :
    (I.withCenters k).InRange := ⟨Nat.le_trans fewer inRange.1, inRange.2⟩

theorem InRange.without {I : PlaneInstance n c} (inRange : I.InRange) (S r) :
    (I.without S r).InRange :=
  ⟨Nat.le_trans (Nat.sub_le ..) inRange.1, fun a => Nat.le_trans (Nat.sub_le ..) (inRange.2 a)⟩

theorem InRange.matchings (inRange : I.InRange) :
    AtMost ((n + 1) ^ (c + 1)) fun (k, totals) => k ≤ I.k ∧ I.Wanted totals := by
  obtain ⟨tuples, length, listed⟩ := exists_tuples fun _ : Fin c => n
  refine ⟨(List.range (n + 1)).flatMap fun k => tuples.map (k, ·), ?_, ?_⟩
  · rw [length_flatMap_const fun _ => List.length_map _, List.length_range, Nat.pow_succ', length]
    exact Nat.mul_le_mul_left _ (prod_le_pow fun _ => Nat.le_refl _)
  · intro (k, totals) ⟨few, wanted⟩
    exact List.mem_flatMap.2 ⟨k, List.mem_range.2 (Nat.lt_succ_of_le (Nat.le_trans few inRange.1)),
      List.mem_map_of_mem (listed totals fun a => Nat.le_trans (wanted a).2 (amount_le a _))⟩

end Instance

namespace PlaneInstance
open Instance
variable [NeZero c] {I : PlaneInstance n c}

/-- What `Runs` asks, of the subroutines at one guess. -/
structure AtOneGuess (K : Type) [OrderedField K] (α : ℝ) (calls : List (Call n c)) (m : Nat)
    (subroutines : Set (Algorithm n)) : Prop where
  listed : ∀ A, subroutines A → ∃ call ∈ calls, A = call.run K α
  few : calls.length ≤ m
  inRange : ∀ call ∈ calls, call.InRange

theorem AtOneGuess.append {calls calls' : List (Call n c)} {m m' subroutines subroutines'}
    (first : AtOneGuess K α calls m subroutines)
    (second : AtOneGuess K α calls' m' subroutines') :
    AtOneGuess K α (calls ++ calls') (m + m') fun A => subroutines A ∨ subroutines' A where
  listed A := Or.rec
    (fun h => (first.listed A h).imp fun _ => And.imp_left (List.mem_append_left _))
    fun h => (second.listed A h).imp fun _ => And.imp_left (List.mem_append_right _)
  few := List.length_append ▸ Nat.add_le_add first.few second.few
  inRange := List.forall_mem_append.2 ⟨first.inRange, second.inRange⟩

theorem runs_of_guesses {calls : ℝ → List (Call n c)} {m} {subroutines : ℝ → Set (Algorithm n)}
    (each : ∀ ρ, 0 ≤ ρ → AtOneGuess K α (calls ρ) m (subroutines ρ)) :
    I.Runs K α (I.cheapest fun A => ∃ ρ, I.IsGuess ρ ∧ subroutines ρ A) (I.distances.flatMap calls)
      (n ^ 2 * m) fun A => ∃ ρ, I.IsGuess ρ ∧ subroutines ρ A where
  cheapest := rfl
  listed A := fun ⟨ρ, guess, h⟩ => ((each ρ guess.nonneg).listed A h).imp fun _ =>
    And.imp_left (List.mem_flatMap_of_mem (mem_distances.2 guess))
  few := I.length_distances ▸
    length_flatMap_le fun ρ mem => (each ρ (mem_distances.1 mem).nonneg).few
  inRange := List.forall_mem_flatMap.2 fun ρ mem => (each ρ (mem_distances.1 mem).nonneg).inRange

/-- The rounding for j fewer centers, which runs only under some condition. -/
theorem calls_rounding (inRange : I.InRange) (hρ : 0 ≤ ρ) (j : Nat) (condition : Prop) :
    AtOneGuess K α [.rounding [] (I.withCenters (I.k - j)) ρ] 1
      fun A => condition ∧ A = (I.withCenters (I.k - j)).rounding K ρ :=
  ⟨fun _ h => ⟨_, List.mem_cons_self, h.2.trans (Algorithm.beside_nil _).symm⟩, Nat.le_refl 1,
    List.forall_mem_singleton.2 ⟨inRange.withCenters (Nat.sub_le ..), hρ⟩⟩

theorem calls_separated (inRange : I.InRange) (hρ : 0 ≤ ρ) :
    AtOneGuess K α [.separated [] I ρ] 1 fun A => A = I.separatedAt α ρ :=
  ⟨fun _ h => ⟨_, List.mem_cons_self, h.trans (Algorithm.beside_nil _).symm⟩, Nat.le_refl 1,
    List.forall_mem_singleton.2 ⟨inRange, hρ⟩⟩

theorem calls_case2 (inRange : I.InRange) (hρ : 0 ≤ ρ) :
    AtOneGuess K α (I.case2Calls ρ) ((n + 1) ^ (c - 2)) (I.case2 α ρ) where
  listed _ := fun ⟨_, _, short, _, same⟩ => ⟨_, List.mem_map_of_mem (mem_shortLists short), same⟩
  few := by simpa only [case2Calls, List.length_map] using length_shortLists ..
  inRange := List.forall_mem_map.2 fun S _ => ⟨inRange.without S ρ, hρ⟩

theorem calls_absorbing (inRange : I.InRange) (hρ : 0 ≤ ρ) :
    AtOneGuess K α (I.absorbingCalls α ρ) ((n + 1) ^ (c - 1)) (I.absorbing K α ρ) where
  listed _ := fun ⟨_, _, _, short, _, same⟩ => ⟨_, List.mem_map_of_mem (mem_shortLists short), same⟩
  few := by simpa only [absorbingCalls, List.length_map] using length_shortLists ..
  inRange := List.forall_mem_map.2 fun S _ =>
    ⟨(inRange.without S _).withCenters (Nat.sub_le ..), hρ⟩

end PlaneInstance
end ColorfulKCenter.Paper

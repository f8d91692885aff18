import ColorfulKCenter.Foundations.Counting
import ColorfulKCenter.Proofs.Separated
import ColorfulKCenter.Statements.Knapsack
/-! The dynamic program at ρ = 0 is correct, and its table stays small. -/
namespace ColorfulKCenter.Paper
namespace Knapsack

variable {X : Type} {c k : Nat} {gain : X → Fin c → Nat} {t : Fin c → Nat} {L C : List X}
  {T offers : List (Entry X c)} {e new : Entry X c}

/-! ## Entering -/

def DistinctKeys (T : List (Entry X c)) : Prop := T.Pairwise (·.missing ≠ ·.missing)

/-- The table has an entry with the key of e, and with no more items. -/
def Matches (T : List (Entry X c)) (e : Entry X c) : Prop :=
  ∃ kept ∈ T, kept.missing = e.missing ∧ kept.items.length ≤ e.items.length

theorem mem_enter (mem : e ∈ enter T new) : e ∈ T ∨ e = new := by
  induction T <;> grind [enter]

theorem DistinctKeys.enter (distinct : DistinctKeys T) : DistinctKeys (enter T new) := by
  induction distinct with
  | nil => exact List.pairwise_singleton ..
  | @cons old rest first others ih =>
    unfold Knapsack.enter
    split
    next ne => exact .cons (fun e he => (mem_enter he).elim (first e) (· ▸ ne)) ih
    next same =>
      split
      · exact .cons (Decidable.not_not.1 same ▸ first) others
      · exact .cons first others

theorem matches_enter (before : Matches (new :: T) e) : Matches (enter T new) e := by
  unfold Matches at *
  induction T with
  | nil => exact before
  | cons old rest ih =>
    simp only [List.mem_cons, exists_eq_or_imp] at before ih
    unfold enter
    repeat' split
    all_goals simp only [List.mem_cons, exists_eq_or_imp]; grind

theorem mem_enterAll (mem : e ∈ offers.foldl enter T) : e ∈ T ∨ e ∈ offers := by
  induction offers generalizing T with
  | nil => exact .inl mem
  | cons new offers ih => grind [mem_enter]

theorem DistinctKeys.enterAll (distinct : DistinctKeys T) :
    DistinctKeys (offers.foldl Knapsack.enter T) := by
  induction offers generalizing T with
  | nil => exact distinct
  | cons new offers ih => exact ih distinct.enter

theorem matches_enterAll (before : Matches T e ∨ Matches offers e) :
    Matches (offers.foldl enter T) e := by
  induction offers generalizing T with
  | nil => exact before.resolve_right (by simp [Matches])
  | cons new offers ih =>
    refine ih (Or.imp_left matches_enter ?_)
    simp only [Matches, List.mem_cons, exists_eq_or_imp] at before ⊢
    rcases before with old | first | later
    · exact .inl (.inr old)
    · exact .inl (.inl first)
    · exact .inr later

/-! ## The invariant -/

/-- The entry that a choice of items would have. -/
def entryOf (gain : X → Fin c → Nat) (t : Fin c → Nat) (C : List X) : Entry X c :=
  ⟨.ofFn fun a => t a - ∑ i ∈ C, gain i a, C⟩

theorem missing_entryOf (a : Fin c) : (entryOf gain t C).missing[a] = t a - ∑ i ∈ C, gain i a := by
  simp [entryOf]

theorem take_entryOf (i : X) : (entryOf gain t C).take gain i = entryOf gain t (C ++ [i]) := by
  simp [Entry.take, entryOf, sum_append, Nat.sub_sub]

/-- Each entry is that of a choice among L, and each choice is matched by an entry. -/
structure Invariant (gain : X → Fin c → Nat) (t : Fin c → Nat) (k : Nat) (L : List X)
    (T : List (Entry X c)) : Prop where
  distinct : DistinctKeys T
  sound : ∀ e ∈ T, ∃ C, C.Sublist L ∧ C.length ≤ k ∧ e = entryOf gain t C
  complete : ∀ C, C.Sublist L → C.length ≤ k → Matches T (entryOf gain t C)

theorem Invariant.offer (before : Invariant gain t k L T) (i : X) :
    Invariant gain t k (L ++ [i]) (offer gain k T i) where
  distinct := before.distinct.enterAll
  sound e mem := by
    rcases mem_enterAll mem with old | new
    · exact (before.sound e old).imp fun _ => And.imp_left List.sublist_append_of_sublist_left
    · obtain ⟨old, offered, rfl⟩ := List.mem_map.1 new
      obtain ⟨kept, room⟩ := List.mem_filter.1 offered
      obtain ⟨C, among, -, rfl⟩ := before.sound old kept
      exact ⟨C ++ [i], among.append_right _, List.length_append ▸ of_decide_eq_true room,
        take_entryOf i⟩
  complete C among few := by
    obtain ⟨C, last, rfl, among, isLast⟩ := List.sublist_append_iff.1 among
    rw [List.length_append] at few
    have matched := before.complete C among (by omega)
    obtain rfl | rfl : last = [] ∨ last = [i] := by
      cases isLast <;> simp_all
    · exact matches_enterAll (.inl (by rwa [List.append_nil]))
    · obtain ⟨kept, mem, same, fewer⟩ := matched
      have room : kept.items.length < k := Nat.lt_of_le_of_lt fewer few
      rw [← take_entryOf]
      exact matches_enterAll (.inr ⟨kept.take gain i,
        List.mem_map_of_mem (List.mem_filter.2 ⟨mem, decide_eq_true room⟩),
        by simp only [Entry.take, same], by simpa [Entry.take] using fewer⟩)

theorem Invariant.offerAll (before : Invariant gain t k L T) (later : List X) :
    Invariant gain t k (L ++ later) (later.foldl (Knapsack.offer gain k) T) := by
  induction later generalizing L T with
  | nil => rwa [List.append_nil]
  | cons i later ih => simpa using ih (before.offer i)

theorem invariant (gain : X → Fin c → Nat) (t k L) : Invariant gain t k L (table gain t k L) :=
  Invariant.offerAll (L := []) (T := [entryOf gain t []]) (later := L)
    ⟨List.pairwise_singleton .., by simp, by simp [Matches]⟩

/-! ## What follows from it -/

theorem entry_small (mem : e ∈ table gain t k L) :
    e.items.length ≤ L.length ∧ ∀ a, e.missing[a] ≤ t a := by
  obtain ⟨C, among, -, rfl⟩ := (invariant gain t k L).sound e mem
  exact ⟨among.length_le, fun a => missing_entryOf a ▸ Nat.sub_le ..⟩

/-- The keys are distinct, and lie below t. -/
theorem length_table : (table gain t k L).length ≤ (List.ofFn fun a => t a + 1).prod := by
  obtain ⟨tuples, length, listed⟩ := exists_tuples t
  refine length ▸ length_le_of_partners (R := fun e f => e.missing = .ofFn f)
    ((invariant gain t k L).distinct.imp fun ne _ left right => ne (left.trans right.symm)) ?_
  exact fun e mem => ⟨_, listed _ (entry_small mem).2, by simp⟩

theorem solve_sound (returns : solve gain t k L = some C) :
    C.Sublist L ∧ C.length ≤ k ∧ ∀ a, t a ≤ ∑ i ∈ C, gain i a := by
  obtain ⟨e, found, rfl⟩ := Option.map_eq_some_iff.1 returns
  have met := List.find?_some found
  obtain ⟨C, among, few, rfl⟩ := (invariant gain t k L).sound e (List.mem_of_find?_eq_some found)
  simp only [missing_entryOf, decide_eq_true_eq, Nat.sub_eq_zero_iff_le] at met
  exact ⟨among, few, met⟩

theorem solve_complete (among : C.Sublist L) (few : C.length ≤ k)
    (met : ∀ a, t a ≤ ∑ i ∈ C, gain i a) : (solve gain t k L).isSome := by
  obtain ⟨kept, mem, same, -⟩ := (invariant gain t k L).complete C among few
  rw [solve, Option.isSome_map, List.find?_isSome]
  exact ⟨kept, mem, by
    simpa only [same, missing_entryOf, decide_eq_true_eq, Nat.sub_eq_zero_iff_le] using met⟩

end Knapsack
open Knapsack

theorem Proof.knapsackCorrect : Statement.KnapsackCorrect := by
  intro n c I L locations
  have nodup : L.Nodup := locations.2.1.imp fun {i j} apart (same : i = j) =>
    not_le.2 apart (by rw [same, I.metric.self]; exact le_refl _)
  have steps := length_le_of_nodup nodup
  have sound C (returns : solve I.countsAt I.t I.k L = some C) :
      I.knapsack L C ∧ I.Solution C 0 :=
    ⟨solve_sound returns, locations.sound (solve_sound returns)⟩
  exact {
    steps, sound
    table := fun _ => length_table
    polynomial := fun small _ =>
      Nat.le_trans length_table (prod_le_pow fun a => Nat.succ_le_succ (small a))
    entries := fun m _ mem => (entry_small mem).imp_left
      (Nat.le_trans · (Nat.le_trans (L.take_sublist m).length_le steps))
    complete := ⟨fun returns => (Option.isSome_iff_exists.1 returns).imp fun C h => (sound C h).2,
      fun ⟨_, solution⟩ =>
        let ⟨_, among, few, met⟩ := locations.complete solution
        solve_complete among few met⟩ }

end ColorfulKCenter.Paper

import ColorfulKCenter.Foundations.Lists
import ColorfulKCenter.Proofs.Tutte.Matchings
import ColorfulKCenter.Proofs.Tutte.Zeros
/-! The coefficient of z^W tells whether a perfect matching weighs W, at all but a few values. -/
namespace ColorfulKCenter.Paper
open Tutte

namespace Tutte.Graph
variable {X E : Type} {G : Graph X E} {W : Nat} {M : List E} {terms : List (Term E)}

/-- All perfect matchings have the same size, so none lies inside another. -/
theorem Perfect.perm_of_subset {M'} (perfect : G.Perfect M W) (other : G.Perfect M' W)
    (subset : M ⊆ M') : M.Perm M' := by
  refine (List.perm_ext_iff_of_nodup perfect.nodup other.nodup).2 fun e =>
    ⟨(subset ·), fun mem => Classical.byContradiction fun missing => ?_⟩
  have longer := (List.nodup_cons.2 ⟨missing, perfect.nodup⟩).length_le_of_subset
    (List.cons_subset.2 ⟨mem, subset⟩)
  rw [List.length_cons, perfect.length, other.length] at longer
  omega

private theorem value_indicator [DecidableEq E] (t : Term E) (M : List E) :
    t.value (fun e => if e ∈ M then 1 else 0) = if ∀ e ∈ t.edges, e ∈ M then t.sign else 0 := by
  obtain ⟨sign, edges⟩ := t
  simp only [Term.value]
  induction edges <;> grind

/-- With 1 on the edges of one term and 0 elsewhere, only that term is left. -/
theorem OneTermEach.isolate (each : G.OneTermEach W terms) {t} (mem : t ∈ terms) :
    ∃ r, ∑ s ∈ terms, s.value r = t.sign := by
  classical
  refine ⟨fun e => if e ∈ t.edges then 1 else 0, ?_⟩
  have nodup : terms.Nodup := each.once.imp fun differ same => differ (by rw [same])
  rw [sum_single nodup mem, value_indicator, if_pos fun _ => id]
  intro s hs differ
  rw [value_indicator, if_neg]
  exact fun subset => of_pairwise each.once (fun _ _ => mt .symm) s hs t mem differ
    ((each.only s hs).perm_of_subset (each.only t mem) subset)

theorem OneTermEach.multilinear (each : G.OneTermEach W terms) :
    Multilinear G.edges (G.vertices.length / 2) terms where
  signs := each.signs
  within t mem := (each.only t mem).edges
  nodup t mem := (each.only t mem).nodup
  degree t mem := Nat.le_of_eq (each.only t mem).length
  distinct := each.once

end Tutte.Graph

theorem Proof.matchingPolynomial : Statement.MatchingPolynomial := by
  intro X E _ G W
  obtain ⟨terms, each, expand⟩ := G.exists_terms W
  refine ⟨⟨terms, each, expand⟩, fun p prime => ⟨fun ⟨r, nonzero⟩ => ?_, fun ⟨M, perfect⟩ => ?_⟩⟩
  · cases terms with
    | nil => simp [expand] at nonzero
    | cons t _ => exact ⟨t.edges, each.only t List.mem_cons_self⟩
  · obtain ⟨t, mem, -⟩ := each.all M perfect
    obtain ⟨r, alone⟩ := each.isolate mem
    exact ⟨r, by rw [expand, alone]; exact prime.sign_ne_zero (each.signs t mem)⟩

theorem Proof.matchingError : Statement.MatchingError := by
  intro X E _ _ G W p values prime distinct ⟨M, perfect⟩
  obtain ⟨terms, each, expand⟩ := G.exists_terms W
  obtain ⟨t, mem, -⟩ := each.all M perfect
  simp only [length_draws, expand, true_and]
  exact each.multilinear.few_zeros (List.ne_nil_of_mem mem) prime distinct

end ColorfulKCenter.Paper

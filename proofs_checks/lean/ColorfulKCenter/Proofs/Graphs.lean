import ColorfulKCenter.Proofs.Covers
import ColorfulKCenter.Proofs.Regions
import ColorfulKCenter.Statements.Section3
/-! The size of G', Observation 14, and that a weight tells its totals. -/
namespace ColorfulKCenter.Paper
open Classical

variable {n c : Nat} {I : PlaneInstance n c} {α ρ : ℝ}

/-- The edges whose regions hold one point meet pairwise, by Lemma 12, so they have 7 ends. -/
theorem Proof.graphIsSmall : Statement.GraphIsSmall := by
  intro n c I α ρ hα hρ
  obtain ⟨hub, around⟩ := skolem.1 fun j => exists_hub (E := fun e => I.region α ρ e j)
    fun e f he hf => (lemma12 α ρ e f hα hρ).1 ⟨_, he.2, hf.2⟩
  let all := ((List.finRange n).filter (I.P ·)).flatMap fun j => (hub j).around
  have listed v : (∃ e, I.edges α ρ e ∧ v ∈ e.ends) → v ∈ all := fun ⟨e, ⟨j, hj⟩, hv⟩ =>
    List.mem_flatMap.2 ⟨j, by simpa using hj.1, around j e hj v hv⟩
  have length : all.length = 7 * count I.P := by
    rw [count_eq_countP (I.P ·) (by simp), List.countP_eq_length_filter]
    simp [all, Vertex.around, List.map_const', Nat.mul_comm]
  constructor
  · obtain ⟨V, nodup, -, members⟩ := exists_nodup all fun v => ∃ e, I.edges α ρ e ∧ v ∈ e.ends
    exact ⟨V, nodup, fun v => (members v).trans (and_iff_right_of_imp (listed v))⟩
  · exact fun G' => length ▸ G'.nodup.length_le_of_subset fun v hv => listed v ((G'.ends v).1 hv)

theorem Edge.eq_of_shared_end {M : List Edge} {e f : Edge} {v : Vertex}
    (disjoint : (M.flatMap Edge.ends).Nodup) (he : e ∈ M) (hf : f ∈ M) (first : v ∈ e.ends)
    (second : v ∈ f.ends) : e = f := byContradiction fun ne =>
  of_pairwise (List.pairwise_flatMap.1 disjoint).2
    (fun _ _ apart v hv w hw => (apart w hw v hv).symm)
    e he f hf ne v first v second rfl

/-! ## Observation 14 -/

private def auxiliaryEdges (M : List Link) : List (Vertex × Nat) :=
  M.filterMap fun | .auxiliary v i => some (v, i) | _ => none

private theorem length_ends (M : List Edge) : (M.flatMap Edge.ends).length = 2 * M.length := by
  simp [Edge.ends, List.map_const', Nat.mul_comm]

/-- The ends of the edges of M, sorted by their kind. -/
private theorem ends_sorted (M : List Link) : (M.flatMap Link.ends).Perm
    (((gridEdges M).flatMap Edge.ends ++ (auxiliaryEdges M).map Prod.fst).map .inl ++
      ((auxiliaryEdges M).map Prod.snd).map .inr) := by
  induction M with
  | nil => exact .nil
  | cons link M ih =>
    let _ : BEq (Vertex ⊕ Nat) := instBEqOfDecidableEq
    refine List.perm_iff_count.2 fun w => ?_
    have := ih.count_eq w
    cases link <;> simp only [gridEdges, auxiliaryEdges, Link.ends, List.flatMap_cons,
      List.filterMap_cons, List.map_append, List.map_cons, List.count_append, List.count_cons,
      List.count_nil] at this ⊢ <;> omega

namespace GridGraph
variable {G' : GridGraph I α ρ} {k W : Nat}

/-- Every auxiliary vertex takes one vertex of V', which leaves 2k for the edges of the grid. -/
theorem Perfect.restrict {M} (perfect : G'.Perfect k M W) :
    G'.Matching (gridEdges M) W ∧ (gridEdges M).length = k := by
  have sorted := (ends_sorted M).symm.trans perfect.once
  have left := sorted.filterMap Sum.getLeft?
  have right := (sorted.filterMap Sum.getRight?).length_eq
  have nothing {X Y : Type} (l : List X) : l.filterMap (fun _ => (none : Option Y)) = [] := by simp
  simp only [List.filterMap_append, List.filterMap_map (f := Sum.inl),
    List.filterMap_map (f := Sum.inr),
    Function.comp_def, Sum.getLeft?_inl, Sum.getLeft?_inr, Sum.getRight?_inl, Sum.getRight?_inr,
    List.filterMap_some, nothing, List.append_nil, List.nil_append] at left right
  refine ⟨⟨fun e he => ?_, (List.nodup_append.1 (left.nodup_iff.2 G'.nodup)).1, perfect.total⟩, ?_⟩
  · obtain ⟨_ | _, mem, same⟩ := List.mem_filterMap.1 he <;> cases same
    exact perfect.edges _ mem
  · have length := left.length_eq
    simp only [List.length_append, length_ends, List.length_map, List.length_range] at length right
    have := perfect.fits
    omega

/-- Number the unmatched vertices, and join each to the auxiliary vertex of its number. -/
theorem Matching.extend {M'} (matching : G'.Matching M' W) :
    ∃ M, G'.Perfect M'.length M W ∧ gridEdges M = M' := by
  let free := G'.V.filter (· ∉ M'.flatMap Edge.ends)
  have parts : (M'.flatMap Edge.ends ++ free).Perm G'.V := by
    have inside v (hv : v ∈ M'.flatMap Edge.ends) : v ∈ G'.V :=
      let ⟨e, he, hv⟩ := List.mem_flatMap.1 hv
      (G'.ends v).2 ⟨e, matching.edges e he, hv⟩
    have mem v : v ∈ free ↔ v ∈ G'.V ∧ v ∉ M'.flatMap Edge.ends := by
      rw [List.mem_filter, decide_eq_true_eq]
    refine (List.perm_ext_iff_of_nodup (List.nodup_append.2 ⟨matching.disjoint, G'.nodup.filter _,
      fun v hv w hw e => ((mem w).1 hw).2 (e ▸ hv)⟩) G'.nodup).2 fun v => ?_
    rw [List.mem_append, mem]
    exact ⟨(·.elim (inside v) And.left), fun hv => (em _).imp_right (⟨hv, ·⟩)⟩
  have length := parts.length_eq
  rw [List.length_append, length_ends] at length
  have number : G'.V.length - 2 * M'.length = free.length := by omega
  let M := M'.map Link.grid ++ free.zipIdx.map fun (v, i) => Link.auxiliary v i
  have grid : gridEdges M = M' := by simp [M, gridEdges, Function.comp_def]
  have auxiliary : auxiliaryEdges M = free.zipIdx := by simp [M, auxiliaryEdges, Function.comp_def]
  refine ⟨M, ⟨by omega, List.forall_mem_append.2 ⟨?_, ?_⟩, (ends_sorted M).trans ?_,
    grid ▸ matching.total⟩, grid⟩
  · exact List.forall_mem_map.2 matching.edges
  · refine List.forall_mem_map.2 fun (v, i) mem => ?_
    exact ⟨(List.mem_filter.1 (List.fst_mem_of_mem_zipIdx mem)).1,
      number ▸ (List.mem_zipIdx' mem).1⟩
  · rw [grid, auxiliary, List.zipIdx_map_fst, List.zipIdx_map_snd, number, List.range_eq_range']
    exact (parts.map _).append_right _

/-! ## Weights -/

theorem digits_succ {c : Nat} (base : Nat) (f : Fin (c + 1) → Nat) :
    ∑ a, f a * base ^ a.val = f 0 + base * ∑ a, f (Fin.succ a) * base ^ a.val := by
  rw [sum_succ, ← sum_mul]
  simp only [Fin.val_zero, Fin.val_succ, Nat.pow_zero, Nat.mul_one, Nat.pow_succ]
  exact congrArg _ (sum_congr fun _ _ => by ac_rfl)

private theorem digits_unique {c base : Nat} {f g : Fin c → Nat}
    (small : ∀ a, f a < base ∧ g a < base)
    (same : ∑ a, f a * base ^ a.val = ∑ a, g a * base ^ a.val) : f = g := by
  induction c with
  | zero => exact funext (·.elim0)
  | succ c ih =>
    rw [digits_succ base f, digits_succ base g] at same
    have first : f 0 = g 0 := by
      simpa [Nat.mod_eq_of_lt (small 0).1, Nat.mod_eq_of_lt (small 0).2] using
        congrArg (· % base) same
    rw [first, Nat.add_left_cancel_iff, Nat.mul_left_cancel_iff (by have := small 0; omega)] at same
    exact funext (Fin.cases first (congrFun (ih (fun a => small a.succ) same)))

/-- A total is at most |P|, which is below N², so the totals are the digits of the weight. -/
theorem encode_injective {f g : Fin c → Nat} (hf : ∀ a, f a ≤ I.classSize a)
    (hg : ∀ a, g a ≤ I.classSize a) (same : G'.encode f = G'.encode g) : f = g := by
  have small a : f a ≤ count I.P ∧ g a ≤ count I.P :=
    have : I.classSize a ≤ count I.P := count_mono fun _ => And.left
    ⟨Nat.le_trans (hf a) this, Nat.le_trans (hg a) this⟩
  by_cases empty : count I.P = 0
  · exact funext fun a => by have := small a; omega
  have : count I.P < G'.N ^ 2 :=
    Nat.lt_of_lt_of_le (by unfold N; omega) (Nat.le_self_pow (by decide) _)
  simp only [encode, Nat.pow_mul] at same
  exact digits_unique (fun a => by have := small a; omega) same

/-- By Lemma 12 the regions of a matching are disjoint. -/
theorem regions_disjoint (hα : 8 < α) (hρ : 0 < ρ) {M : List Edge}
    (disjoint : (M.flatMap Edge.ends).Nodup) :
    M.Pairwise fun e f => ∀ j, I.region α ρ e j → ¬ I.region α ρ f j :=
  (List.pairwise_flatMap.1 disjoint).2.imp fun {e f} apart _ he hf =>
    let ⟨v, left, right⟩ := (Proof.lemma12 α ρ e f hα hρ).1 ⟨_, he.2, hf.2⟩
    apart v left v right rfl

/-- So the weight of a matching encodes the totals of their union. -/
theorem weight_union (hα : 8 < α) (hρ : 0 < ρ) {M : List Edge}
    (disjoint : (M.flatMap Edge.ends).Nodup) :
    ∑ e ∈ M, G'.weight e = G'.encode fun a => I.amount a fun j => ∃ e ∈ M, I.region α ρ e j := by
  simp only [weight, encode]
  rw [sum_comm]
  refine sum_congr fun a _ => ?_
  rw [Instance.amount_union a (regions_disjoint hα hρ disjoint), Nat.mul_comm (sum ..), ← sum_mul]
  exact sum_congr fun _ _ => Nat.mul_comm ..

end GridGraph

theorem Proof.observation14 : Statement.Observation14 :=
  fun _ _ _ _ _ _ _ _ => ⟨fun _ matching length => length ▸ matching.extend, fun _ => (·.restrict)⟩

end ColorfulKCenter.Paper

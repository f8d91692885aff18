import ColorfulKCenter.Proofs.Graphs
/-! Section 3.2 from Lemma 13 to Remark 17, and the case ρ = 0. -/
namespace ColorfulKCenter.Paper
open Classical Instance

theorem Proof.lemma13 : Statement.Lemma13 := by
  intro n c I α ρ G' C hα hρ solution separated
  have hℓ := (side_large hα hρ).2
  -- Each center lies in the Voronoi region of some edge, whose extended region holds its ball.
  obtain ⟨edge, inside⟩ := skolem.1 fun i => exists_voronoi hℓ (I.place i)
  have holds i j (hj : I.P j) (near : I.d i j ≤ ρ) : I.region α ρ (edge i) j :=
    ⟨hj, _, inside i, by rwa [dist_comm, ← I.euclidean]⟩
  -- Centers whose edges meet are each within ℓ of the common end, and so within αρ.
  have apart : C.Pairwise fun i j => ∀ v ∈ (edge i).ends, ∀ w ∈ (edge j).ends, v ≠ w := by
    refine separated.imp fun {i j} far v hv w hw same => ?_
    have := Edge.voronoi_width hℓ (inside i) (Edge.voronoi_end hℓ hv)
    have := Edge.voronoi_width hℓ (Edge.voronoi_end hℓ (same ▸ hw)) (inside j)
    have := dist_triangle (I.place i) (v.place (α / 2 * ρ)) (I.place j)
    rw [I.euclidean] at far
    clear holds inside
    grind
  let M := (C.map edge).filter (I.edges α ρ ·)
  have disjoint : (M.flatMap Edge.ends).Nodup := List.pairwise_flatMap.2
    ⟨fun e _ => by simp [Edge.ends, e.start_ne_stop], (List.pairwise_map.2 apart).filter _⟩
  have member {i j} (hi : i ∈ C) (hj : I.P j) (near : I.d i j ≤ ρ) : edge i ∈ M :=
    List.mem_filter.2 ⟨List.mem_map_of_mem hi, decide_eq_true ⟨j, holds i j hj near⟩⟩
  refine ⟨M, _, fun a => ⟨Nat.le_trans (solution.2.2 a) ?_, amount_mono a fun _ _ _ => trivial⟩,
    ⟨fun e he => of_decide_eq_true (List.mem_filter.1 he).2, disjoint,
      G'.weight_union hα hρ disjoint⟩,
    Nat.le_trans (List.length_filter_le ..) (by simpa using solution.1), fun inP => ?_⟩
  · exact amount_mono a fun j hj ⟨i, hi, near⟩ => ⟨_, member hi hj near, holds i j hj near⟩
  · rw [← List.length_map (as := C) edge]
    refine congrArg _ (List.filter_eq_self.2 (List.forall_mem_map.2 fun i hi => ?_))
    exact decide_eq_true ⟨i, holds i i (inP i hi) (I.metric.self i ▸ le_of_lt hρ)⟩

theorem Proof.corollary15 : Statement.Corollary15 := by
  intro n c I α ρ G' C hα hρ solution separated
  obtain ⟨M', totals, wanted, matching, size⟩ := lemma13 n c I α ρ G' C hα hρ solution separated
  obtain ⟨M, perfect, -⟩ := matching.extend
  exact ⟨_, M, totals, wanted, perfect, size⟩

theorem PlaneInstance.exists_pick {n c : Nat} (I : PlaneInstance n c) (α ρ : ℝ) :
    ∃ pick : Edge → Fin n, ∀ e, I.edges α ρ e → I.region α ρ e (pick e) :=
  ⟨fun e => if h : I.edges α ρ e then h.choose else ⟨0, I.nonempty⟩,
    fun e h => by simpa only [dif_pos h] using h.choose_spec⟩

theorem Proof.lemma16 : Statement.Lemma16 := by
  intro n c I α ρ G' k M totals hα hρ perfect bounded
  obtain ⟨matching, length⟩ := perfect.restrict
  constructor
  · obtain ⟨pick, inside⟩ := I.exists_pick α ρ
    exact ⟨_, pick, fun e he => inside e (matching.edges e he), rfl⟩
  rintro _ ⟨pick, inside, rfl⟩
  have decoded := G'.encode_injective bounded (fun a => amount_mono a fun _ _ _ => trivial)
    (matching.total.symm.trans (G'.weight_union hα hρ matching.disjoint))
  refine ⟨List.pairwise_map.2 ?_, by rwa [List.length_map], fun a => ?_⟩
  · exact (GridGraph.regions_disjoint (I := I) hα hρ matching.disjoint).imp_of_mem
      fun {e f} he hf disjoint same => disjoint _ (inside e he) (same ▸ inside f hf)
  · rw [decoded]
    refine amount_mono a fun j _ ⟨e, he, hj⟩ => ⟨pick e, List.mem_map_of_mem he, ?_⟩
    rw [I.euclidean, Lean.Grind.Semiring.right_distrib]
    exact Edge.extended_width (side_large hα hρ).2 (inside e he).2 hj.2

/-! ## ρ = 0 -/

variable {n c : Nat} {C L : Centers n} {α ρ : ℝ}

namespace Instance
variable {I : Instance n c}

theorem Locations.disjoint (locations : I.Locations L) :
    L.Pairwise fun i i' => ∀ j, I.d i j ≤ 0 → ¬ I.d i' j ≤ 0 :=
  locations.2.1.imp fun {i i'} _ j => by have := I.metric.via i i' j; grind

theorem Locations.sound (locations : I.Locations L) (chosen : I.knapsack L C) : I.Solution C 0 :=
  ⟨chosen.2.1, le_refl _, fun a =>
    Nat.le_trans (chosen.2.2 a)
      (Nat.le_of_eq (amount_union a (locations.disjoint.sublist chosen.1)).symm)⟩

/-- Take the locations at which the solution has a center. -/
theorem Locations.complete (locations : I.Locations L) (solution : I.Solution C 0) :
    ∃ C', I.knapsack L C' := by
  have disjoint := locations.disjoint.filter fun i => ∃ o ∈ C, I.d i o ≤ 0
  refine ⟨_, List.filter_sublist,
    Nat.le_trans (length_le_of_partners disjoint (by simp)) solution.1, fun a => ?_⟩
  rw [← amount_union a disjoint]
  refine Nat.le_trans (solution.2.2 a) (amount_mono a fun j hj ⟨o, ho, _⟩ => ?_)
  obtain ⟨i, hi, here⟩ := locations.2.2 j hj
  exact ⟨i, List.mem_filter.2 ⟨hi,
    decide_eq_true ⟨o, ho, by have := I.metric.via i o j; grind⟩⟩, here⟩

theorem exists_locations (I : Instance n c) : ∃ L, I.Locations L := by
  obtain ⟨L, rest, perm, apart, near⟩ :=
    exists_maximal (0 < I.d · ·) ((List.finRange n).filter (I.P ·))
  have mem j : I.P j ↔ j ∈ L ∨ j ∈ rest := by simpa using perm.mem_iff (a := j)
  refine ⟨L, fun i hi => (mem i).2 (.inl hi), apart, fun j hj => ?_⟩
  rcases (mem j).1 hj with hj | hj
  · exact ⟨j, hj, I.metric.self j ▸ le_refl _⟩
  · exact (near j hj).imp fun i h => ⟨h.1, I.metric.symm j i ▸ not_lt.1 h.2⟩

end Instance

theorem Proof.radiusZero : Statement.RadiusZero := fun _ _ I =>
  ⟨I.exists_locations, fun _ locations ⟨_, solution⟩ =>
    ⟨locations.complete solution, fun _ => locations.sound⟩⟩

/-! ## The algorithm -/

namespace PlaneInstance
variable {I : PlaneInstance n c}

/-- A run of the matching step, with no G and no weights: k disjoint edges whose regions hold
enough points, and a center in each. -/
theorem matching_iff {k : Nat} (hα : 8 < α) (hρ : 0 < ρ) : I.matching α ρ k C ↔
    ∃ (M : List Edge) (pick : Edge → Fin n), (M.flatMap Edge.ends).Nodup ∧ M.length = k ∧
      (∀ a, I.t a ≤ I.amount a fun j => ∃ e ∈ M, I.region α ρ e j) ∧
      (∀ e ∈ M, I.region α ρ e (pick e)) ∧ C = M.map pick := by
  have bounded a (A : Set (Fin n)) : I.amount a A ≤ I.classSize a :=
    amount_mono a fun _ _ _ => trivial
  constructor
  · intro ⟨G', M, totals, wanted, perfect, pick, placed⟩
    obtain ⟨matching, length⟩ := perfect.restrict
    obtain rfl := G'.encode_injective (fun a => (wanted a).2) (bounded · _)
      (matching.total.symm.trans (G'.weight_union hα hρ matching.disjoint))
    exact ⟨_, pick, matching.disjoint, length, fun a => (wanted a).1, placed⟩
  · rintro ⟨M', pick, disjoint, rfl, enough, placed⟩
    obtain ⟨G'⟩ := (Proof.graphIsSmall n c I α ρ hα hρ).1
    obtain ⟨M, perfect, rfl⟩ := GridGraph.Matching.extend (G' := G')
      ⟨fun e he => ⟨_, placed.1 e he⟩, disjoint, G'.weight_union hα hρ disjoint⟩
    exact ⟨G', M, _, fun a => ⟨enough a, bounded a _⟩, perfect, pick, placed⟩

theorem separatedAt_sound (hα : 8 < α) (returns : I.separatedAt α ρ C) :
    I.Solution C ((α / 2 + 2) * ρ) := by
  rcases returns with ⟨rfl, L, locations, chosen⟩ |
    ⟨hρ, k, few, G', M, totals, wanted, perfect, placed⟩
  · rw [Lean.Grind.Semiring.mul_zero]
    exact locations.sound chosen
  · obtain ⟨-, length, covers⟩ :=
      (Proof.lemma16 n c I α ρ G' k M totals hα hρ perfect fun a => (wanted a).2).2 C placed
    exact ⟨length ▸ few, mul_nonneg (by grind) (le_of_lt hρ),
      fun a => Nat.le_trans (wanted a).1 (covers a)⟩

theorem separatedAt_returns (hα : 8 < α) (solution : I.Solution C ρ)
    (separated : I.Separated α C ρ) :
    ∃ C', I.separatedAt α ρ C' := by
  by_cases hρ : 0 < ρ
  · obtain ⟨G'⟩ := (Proof.graphIsSmall n c I α ρ hα hρ).1
    obtain ⟨k, M, totals, wanted, perfect, few, -⟩ :=
      Proof.corollary15 n c I α ρ G' C hα hρ solution separated
    obtain ⟨C', placed⟩ :=
      (Proof.lemma16 n c I α ρ G' k M totals hα hρ perfect fun a => (wanted a).2).1
    exact ⟨C', .inr ⟨hρ, k, few, G', M, totals, wanted, perfect, placed⟩⟩
  · obtain rfl : ρ = 0 := le_antisymm (not_lt.1 hρ) solution.2.1
    obtain ⟨L, locations⟩ := I.exists_locations
    exact (locations.complete solution).imp fun _ chosen => .inl ⟨rfl, L, locations, chosen⟩

end PlaneInstance
open PlaneInstance

/-- The solution stays separated when its radius shrinks to a guess. -/
theorem Proof.remark17 : Statement.Remark17 := by
  intro n c I α C ρ' hα solution separated
  obtain ⟨ρ, guess, le, covers⟩ := solution.2.at_guess
  refine cheapest_guarantees (fun _ ⟨_, _, e⟩ C h => (separatedAt_sound hα (e ▸ h)).1)
    ⟨_, ⟨ρ, guess, rfl⟩, separatedAt_returns hα ⟨solution.1, covers⟩ ?_, fun C h => ?_⟩
  · exact separated.imp (lt_of_le_of_lt (mul_le_mul_of_nonneg_left le (by grind)))
  · exact (separatedAt_sound hα h).2.mono (mul_le_mul_of_nonneg_left le (by grind))

end ColorfulKCenter.Paper

import ColorfulKCenter.Proofs.Separated
import ColorfulKCenter.Proofs.TenPoints.Distances
/-! No matching on the ten points makes centers of both blue points. -/
noncomputable section
namespace ColorfulKCenter.Paper.TenPoints
open Lean.Grind

variable {α ρ : ℝ} {e : Edge} {i j : Fin 10} {C : Centers 10}

theorem sqrt_three_bounds : 1732 / 1000 ≤ sqrt 3 ∧ sqrt 3 ≤ 2 :=
  ⟨le_of_square_le (sqrt_nonneg 3) (by rw [sqrt_three]; grind),
    le_of_square_le (by grind) (by rw [sqrt_three]; grind)⟩

/-- Write out two shadows, and compare them. -/
local macro "by_shadows" : tactic =>
  `(tactic| (have := sqrt_three_bounds
             simp [shadow, plane, place, Vertex.place, rate, offset, height]
             grind only))

/-! ## At the guesses from α − 0.68, the region of a blue point belongs to an edge at the origin -/

theorem blue_at_origin (hα : 8 < α) (large : α - 68 / 100 ≤ ρ) (blue : 8 ≤ j)
    (holds : (plane α).region α ρ e j) : (0, 0) ∈ e.ends := by
  obtain ⟨wide, hℓ⟩ := side_large (ρ := ρ) hα (by grind only)
  have inside := holds.2
  generalize α / 2 * ρ = ℓ at wide hℓ inside
  refine Edge.ends_at (fun s _ => Edge.end_below hℓ inside ?_)
    (fun s _ => Edge.end_above hℓ inside ?_) <;> clear holds inside
  all_goals
    obtain rfl | rfl : j = 8 ∨ j = 9 := by omega
    all_goals cases s <;> first | contradiction | by_shadows

/-! ## At the guesses 1, 1.6 and 1.92, the edges of both red balls end at the vertex between them -/

/-- The guess is from 1 to 1.92, and (24α, 0) is the vertex (m, 0) of its grid. -/
structure Small (α ρ : ℝ) (m : Int) : Prop where
  alpha : 8 < α
  radius : 1 ≤ ρ ∧ ρ ≤ 192 / 100
  middle : α / 2 * ρ * m = 24 * α

namespace Small
variable {m : Int} (small : Small α ρ m)
include small

/-- All that the comparisons need to know of the side ℓ. -/
theorem side : ∃ ℓ, α / 2 * ρ = ℓ ∧ 0 < ℓ ∧ 8 < α ∧ (1 ≤ ρ ∧ ρ ≤ 192 / 100) ∧ ℓ * m = 24 * α ∧
    α / 2 + 4 * (ρ - 1) ≤ ℓ ∧ ℓ ≤ 96 / 100 * α := by
  obtain ⟨hα, radius, middle⟩ := small
  have := mul_nonneg (a := α - 8) (b := ρ - 1) (by grind only) (by grind only)
  have := mul_le_mul_of_nonneg_left radius.2 (show 0 ≤ α by grind only)
  exact ⟨_, rfl, by grind only, hα, radius, middle, by grind only, by grind only⟩

/-- The left ball shows ends to the left of the middle, on each of the three directions. -/
theorem left (hj : j < 4) (holds : (plane α).region α ρ e j) :
    (∃ w ∈ e.ends, w.project .deg0 ≤ Vertex.project (m - 1, 1) .deg0) ∧
    (∃ w ∈ e.ends, w.project .deg60 ≤ Vertex.project (m, 0) .deg60) ∧
    (∃ w ∈ e.ends, Vertex.project (m, 0) .deg120 ≤ w.project .deg120) := by
  obtain ⟨ℓ, same, hℓ, _⟩ := small.side
  have inside := same ▸ holds.2
  refine ⟨Edge.end_below hℓ inside ?_, Edge.end_below hℓ inside ?_, Edge.end_above hℓ inside ?_⟩
  all_goals
    clear holds inside same small
    obtain rfl | rfl | rfl | rfl : j = 0 ∨ j = 1 ∨ j = 2 ∨ j = 3 := by omega
    all_goals by_shadows

theorem right (hj : 4 ≤ j ∧ j < 8) (holds : (plane α).region α ρ e j) :
    (∃ w ∈ e.ends, Vertex.project (m, 1) .deg0 ≤ w.project .deg0) ∧
    (∃ w ∈ e.ends, Vertex.project (m, 0) .deg60 ≤ w.project .deg60) ∧
    (∃ w ∈ e.ends, w.project .deg120 ≤ Vertex.project (m, 0) .deg120) := by
  obtain ⟨ℓ, same, hℓ, _⟩ := small.side
  have inside := same ▸ holds.2
  refine ⟨Edge.end_above hℓ inside ?_, Edge.end_above hℓ inside ?_, Edge.end_below hℓ inside ?_⟩
  all_goals
    clear holds inside same small
    obtain rfl | rfl | rfl | rfl : j = 4 ∨ j = 5 ∨ j = 6 ∨ j = 7 := by omega
    all_goals by_shadows

omit small in
private theorem at_middle
    (h₁ : ∃ w ∈ e.ends, w.project .deg60 ≤ Vertex.project (m, 0) .deg60)
    (h₂ : ∃ w ∈ e.ends, Vertex.project (m, 0) .deg120 ≤ w.project .deg120)
    (h₃ : ∃ w ∈ e.ends, Vertex.project (m, 0) .deg60 ≤ w.project .deg60)
    (h₄ : ∃ w ∈ e.ends, w.project .deg120 ≤ Vertex.project (m, 0) .deg120) : (m, 0) ∈ e.ends := by
  apply Edge.ends_at <;> intro s _ <;> cases s <;> first | contradiction | assumption

/-- An edge for points of both balls would have an end on each side of the middle, and one there. -/
theorem not_both (hi : i < 4) (hj : 4 ≤ j ∧ j < 8) (first : (plane α).region α ρ e i) :
    ¬ (plane α).region α ρ e j := fun second => by
  obtain ⟨⟨v, hv, before⟩, h₁, h₂⟩ := small.left hi first
  obtain ⟨⟨w, hw, after⟩, h₃, h₄⟩ := small.right hj second
  have middle := at_middle h₁ h₂ h₃ h₄
  clear h₁ h₂ h₃ h₄ first second small
  have : v ≠ (m, 0) ∧ w ≠ (m, 0) ∧ v ≠ w := by
    refine ⟨?_, ?_, ?_⟩ <;> rintro rfl <;> simp only [Vertex.project] at * <;> omega
  simp only [Edge.ends, List.mem_cons, List.not_mem_nil, or_false] at hv hw middle
  clear before after
  grind only

/-- The upper and the lower point of a ball reach just past the regions of its other edges. -/
theorem left_at_middle (upper : (plane α).region α ρ e 2) (lower : (plane α).region α ρ e 3) :
    (m, 0) ∈ e.ends := by
  obtain ⟨-, h₁, h₂⟩ := small.left (by decide) upper
  obtain ⟨ℓ, same, hℓ, _⟩ := small.side
  refine at_middle h₁ h₂ (Edge.end_above hℓ (same ▸ upper.2) ?_)
    (Edge.end_below hℓ (same ▸ lower.2) ?_) <;> clear h₁ h₂ upper lower same small <;> by_shadows

theorem right_at_middle (upper : (plane α).region α ρ e 6) (lower : (plane α).region α ρ e 7) :
    (m, 0) ∈ e.ends := by
  obtain ⟨-, h₃, h₄⟩ := small.right (by decide) upper
  obtain ⟨ℓ, same, hℓ, _⟩ := small.side
  refine at_middle (Edge.end_below hℓ (same ▸ lower.2) ?_)
    (Edge.end_above hℓ (same ▸ upper.2) ?_) h₃ h₄ <;> clear h₃ h₄ upper lower same small <;>
    by_shadows

/-- No region is wide enough for a blue point and another. -/
theorem blue_alone (blue : 8 ≤ j) (ne : i ≠ j) (first : (plane α).region α ρ e i) :
    ¬ (plane α).region α ρ e j := fun second => by
  obtain ⟨ℓ, same, hℓ, _⟩ := small.side
  have := le_trans (TenPoints.blue_alone small.alpha blue ne)
    (Edge.extended_width hℓ (same ▸ first.2) (same ▸ second.2))
  clear first second same small
  grind only

/-- The blue points and the two balls take an edge each, so no edge is left to split a ball. -/
theorem no_matching {M : List Edge} (disjoint : (M.flatMap Edge.ends).Nodup) (few : M.length ≤ 4)
    (all : ∀ j, ∃ e ∈ M, (plane α).region α ρ e j) : False := by
  let Apart i j := ∀ e, e ∈ M ∧ (plane α).region α ρ e i → ¬ (e ∈ M ∧ (plane α).region α ρ e j)
  have apart i j (h : i < 4 ∧ 4 ≤ j ∧ j < 8 ∨ 8 ≤ j ∧ i ≠ j) : Apart i j := fun e first second =>
    h.elim (fun h => small.not_both h.1 h.2 first.2 second.2)
      fun h => small.blue_alone h.1 h.2 first.2 second.2
  have crowded (l : List (Fin 10)) (five : l.length = 5) (pairs : l.Pairwise Apart) : False := by
    have := length_le_of_partners pairs fun j _ => (all j).imp fun _ h => ⟨h.1, h⟩
    omega
  have left : ¬ Apart 2 3 := fun split => crowded [2, 3, 6, 8, 9] rfl <| by
    simp only [List.pairwise_cons, List.forall_mem_cons]
    simp +decide [split, apart]
  have right : ¬ Apart 6 7 := fun split => crowded [2, 6, 7, 8, 9] rfl <| by
    simp only [List.pairwise_cons, List.forall_mem_cons]
    simp +decide [split, apart]
  refine left fun e upper lower => right fun f upper' lower' => ?_
  obtain rfl : e = f := Edge.eq_of_shared_end disjoint upper.1 upper'.1
    (small.left_at_middle upper.2 lower.2) (small.right_at_middle upper'.2 lower'.2)
  exact small.not_both (by decide) (by decide) upper.2 upper'.2

end Small

theorem matching_misses_blue {k : Nat} (hα : 8 < α) (guess : (plane α).IsGuess ρ) (hρ : 0 < ρ)
    (few : k ≤ 4) (returns : (plane α).matching α ρ k C) : ¬ (8 ∈ C ∧ 9 ∈ C) := by
  obtain ⟨M, pick, disjoint, rfl, enough, inside, rfl⟩ :=
    (PlaneInstance.matching_iff hα hρ).1 returns
  obtain ⟨i, j, same⟩ := guess
  have ne : i ≠ j := fun e => not_le.2 hρ (same ▸ e ▸ (plane α).metric.self i ▸ le_refl _)
  rcases same ▸ distances hα ne with short | large
  · have ⟨m, small⟩ : ∃ m, Small α ρ m := by
      clear same returns enough inside disjoint
      rcases short with rfl | rfl | rfl
      · exact ⟨48, hα, by grind, by grind⟩
      · exact ⟨30, hα, by grind, by grind⟩
      · exact ⟨25, hα, by grind, by grind⟩
    exact (small.no_matching disjoint few (enough_iff.1 enough)).elim
  · simp only [List.mem_map]
    intro ⟨⟨e, he, first⟩, ⟨f, hf, second⟩⟩
    obtain rfl : e = f := Edge.eq_of_shared_end disjoint he hf
      (blue_at_origin hα large (by omega) (inside e he))
      (blue_at_origin hα large (by omega) (inside f hf))
    omega

end ColorfulKCenter.Paper.TenPoints

import ColorfulKCenter.Proofs.TenPoints.Matchings
import ColorfulKCenter.Proofs.UpperBound.Runs
/-! No run on the ten points opens both blue points, so each costs at least their distance. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind Instance

variable {K : Type} [OrderedField K] {α ρ : ℝ}

/-- Where a whole color is required, Figure 1 covers each of its points fully. -/
theorem Instance.Figure1.full {n c} {I : Instance n c} {x z : Fin n → K} (lp : I.Figure1 ρ x z)
    {a j} (all : #{j | I.P j ∧ I.color a j} = I.t a) (member : I.P j ∧ I.color a j) : 1 ≤ z j := by
  have shortfall := le_sumWhere (A := fun j => I.P j ∧ I.color a j) (f := fun j => 1 - z j)
    (fun i => by have := (lp.bounds i).2.2; grind only) member
  have total : ∑ j with I.P j ∧ I.color a j, (1 - z j) + ∑ j with I.P j ∧ I.color a j, z j
      = I.t a := by
    rw [← all, ← Semiring.mul_one (count _ : K), ← sumWhere_const]
    simp only [sumWhere, ← sum_add]
    exact sum_congr (by clear shortfall; grind)
  have := lp.colors a
  grind only

namespace TenPoints
variable {C : Centers 10}

/-- Below α + 0.6, the two far points and the two blue ones need a center each. -/
theorem radius_large {x z : Fin 10 → K} (hα : 8 < α)
    (lp : ((plane α).withCenters 3).Figure1 ρ x z) : α + 6 / 10 ≤ ρ := not_lt.1 fun small => by
  have apart : [1, 5, 8, 9].Pairwise fun j j' => ∀ i, Apart 100 60 j i ∨ Apart 100 60 j' i := by
    decide +kernel
  have far {j i} (h : Apart 100 60 j i) : ¬ (plane α).d j i ≤ ρ := by
    have := h.le hα
    clear apart h lp
    grind
  have needs (j : Fin 10) : 1 ≤ ∑ i with (plane α).d j i ≤ ρ, x i :=
    le_trans (lp.full (classSize (α := α) (if j < 8 then 0 else 1)) (by simp [plane, withCenters]))
      (lp.covered j trivial)
  have total := sumWhere_union (A := fun j i => (plane α).d j i ≤ ρ)
    (apart.imp fun h i near => (h i).elim (far · near |>.elim) far) x
  have budget : _ ≤ ((3 : Nat) : K) :=
    le_trans (sumWhere_le_total (A := fun i => ∃ j ∈ [1, 5, 8, 9], (plane α).d j i ≤ ρ)
      fun i => (lp.bounds i).1.1) lp.budget
  have := le_trans (sum_le fun j _ => needs j) (total ▸ budget)
  simp only [sum_cons, sum_nil] at this
  clear apart far needs total budget lp
  grind

/-- From there on the blue points are within 2ρ, so at most one is a head. -/
theorem rounding_misses_blue (hα : 8 < α) (returns : ((plane α).withCenters 3).rounding K ρ C) :
    ¬ (8 ∈ C ∧ 9 ∈ C) := by
  obtain ⟨x, z, _, out, lp, loop, -, rfl⟩ := returns
  intro ⟨first, second⟩
  have large := radius_large hα lp
  have hρ : 0 ≤ ρ := by clear first second; grind only
  refine not_le.2 ((Proof.observation1 _ _ _ _ _ _ _ _ hρ lp loop).2.1
    8 (List.mem_filter.1 first).1 9 (List.mem_filter.1 second).1 (by decide)) ?_
  clear first second lp loop
  refine le_trans (b := 2 * α + 12 / 10) ((dist_le (by grind only)).2 ?_) (by grind only)
  rw [dist_square]
  simp [place, rate, offset, height]
  grind

theorem cost_large (hα : 8 < α) (missed : ¬ (8 ∈ C ∧ 9 ∈ C)) (covers : (plane α).Covers C ρ) :
    2 * α + 12 / 10 ≤ ρ := by
  obtain ⟨j, blue, outside⟩ : ∃ j, 8 ≤ j ∧ j ∉ C :=
    if h : 8 ∈ C then ⟨9, by decide, (missed ⟨h, ·⟩)⟩ else ⟨8, by decide, h⟩
  obtain ⟨i, hi, near⟩ := enough_iff.1 covers.2 j
  exact le_trans (blue_alone hα blue fun e => outside (e ▸ hi)) near

end TenPoints
open TenPoints

theorem Proof.ratioExceeds17 : Statement.RatioExceeds17 := by
  intro K _ α hα
  refine ⟨plane α, isTenPoints, asPrinted hα, optimum hα, ⟨?_, ?_⟩, ?_, ?_⟩
  · exact (theorem18Uncorrected _ K _ α 1 hα (fun _ => trivial) (optimum hα) (by grind)).1
  · rintro C cost ⟨⟨_, ⟨ρ, guess, ⟨-, rfl⟩ | ⟨hρ, rfl⟩⟩, returns⟩, -⟩
    · exact cost_large hα (rounding_misses_blue hα returns)
    · exact cost_large hα (matching_misses_blue hα guess hρ (Nat.le_refl 4) returns)
  · exact (theorem18 _ K _ α 1 hα (by simp [plane]) (optimum hα)).1
  · rintro C cost ⟨⟨_, ⟨ρ, guess, ⟨-, rfl⟩ | rfl⟩, returns⟩, -⟩
    · exact cost_large hα (rounding_misses_blue hα returns)
    rcases returns with ⟨-, _, locations, chosen⟩ | ⟨hρ, k, few, returns⟩
    · exact absurd ((optimum hα).2 C 0 (locations.sound chosen)) (by clear chosen; grind only)
    · exact cost_large hα (matching_misses_blue hα guess hρ few returns)

end ColorfulKCenter.Paper

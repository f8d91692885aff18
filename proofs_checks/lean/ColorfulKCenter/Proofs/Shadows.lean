import ColorfulKCenter.Proofs.Voronoi
/-! Shadows on the three directions of the grid. In units of ℓ/2, that of a vertex is a whole
number, and that of a rhombus is the interval between the ends of its edge. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind

variable {ℓ ρ : ℝ} {e : Edge} {p : Point} {s : Slope} {v w : Vertex}

def shadow : Slope → Point → ℝ
  | .deg0, p => p.x
  | .deg60, p => (p.y * sqrt 3 + p.x) / 2
  | .deg120, p => (p.y * sqrt 3 - p.x) / 2

theorem shadow_le (s : Slope) (p q : Point) : shadow s p - shadow s q ≤ dist p q := by
  refine le_of_square_le (dist_nonneg p q) ?_
  have pythagoras : ∃ across, dist p q ^ 2 = (shadow s p - shadow s q) ^ 2 + across ^ 2 := by
    have := sqrt_three
    rw [dist_square]
    cases s <;> simp only [shadow]
    · exact ⟨_, rfl⟩
    · exact ⟨((p.x - q.x) * sqrt 3 - (p.y - q.y)) / 2, by grobner⟩
    · exact ⟨((p.x - q.x) * sqrt 3 + (p.y - q.y)) / 2, by grobner⟩
  obtain ⟨across, same⟩ := pythagoras
  exact same ▸ le_add (square_nonneg across)

private def units {R : Type} [Add R] [Sub R] : Slope → R → R → R
  | .deg0, u, v => u + u + v
  | .deg60, u, v => u + v + v
  | .deg120, u, v => v - u

/-- The shadow of a vertex, in units of ℓ/2. -/
def Vertex.project : Vertex → Slope → Int
  | (a, b), .deg0 => 2 * a + b
  | (a, b), .deg60 => a + 2 * b
  | (a, b), .deg120 => b - a

private theorem shadow_gridPoint (s : Slope) (ℓ u v : ℝ) :
    shadow s (gridPoint ℓ u v) = ℓ / 2 * units s u v := by
  have := sqrt_three
  cases s <;> simp only [shadow, gridPoint, units] <;> grobner

theorem Vertex.shadow_eq (v : Vertex) (s : Slope) (ℓ : ℝ) :
    shadow s (v.place ℓ) = ℓ / 2 * v.project s := by
  rw [place_eq, shadow_gridPoint]
  cases s <;> simp only [units, project, Ring.intCast_add, Ring.intCast_sub, Ring.intCast_mul] <;>
    grobner

theorem Vertex.project_le (hℓ : 0 < ℓ)
    (near : shadow s (v.place ℓ) < shadow s (w.place ℓ) + ℓ / 2) : v.project s ≤ w.project s := by
  refine Int.not_lt.1 fun gap => ?_
  have gap : ((w.project s + 1 : Int) : ℝ) ≤ v.project s := intCast_le.2 gap
  have := mul_le_mul_of_nonneg_left gap (show 0 ≤ ℓ / 2 by grind)
  rw [shadow_eq, shadow_eq] at near
  rw [Ring.intCast_add, Ring.intCast_one] at this
  grind

theorem Edge.voronoi_shadow (hℓ : 0 < ℓ) (inside : e.voronoi ℓ p) (s : Slope) :
    (∃ w ∈ e.ends, shadow s (w.place ℓ) ≤ shadow s p) ∧
    (∃ w ∈ e.ends, shadow s p ≤ shadow s (w.place ℓ)) := by
  obtain ⟨u, v, rfl⟩ := exists_coordinates hℓ p
  rw [voronoi_iff hℓ] at inside
  simp only [Vertex.place_eq, shadow_gridPoint,
    Field.IsOrdered.mul_le_mul_iff_of_pos_left (show 0 < ℓ / 2 by grind)]
  simp only [Edge.ends, List.mem_cons, exists_eq_or_imp, List.not_mem_nil, or_false, exists_eq_left]
  cases s <;> simp only [units, Rhombus] at * <;> each_slope e <;> grind

/-- A point of the extended region that is not far beyond v shows an end that is not beyond v. -/
theorem Edge.end_below (hℓ : 0 < ℓ) (inside : e.extended ℓ ρ p)
    (low : shadow s p + ρ < shadow s (v.place ℓ) + ℓ / 2) :
    ∃ w ∈ e.ends, w.project s ≤ v.project s := by
  obtain ⟨q, hq, near⟩ := inside
  obtain ⟨w, hw, _⟩ := (voronoi_shadow hℓ hq s).1
  have := dist_comm q p ▸ shadow_le s q p
  exact ⟨w, hw, Vertex.project_le hℓ (by clear hq; grind)⟩

theorem Edge.end_above (hℓ : 0 < ℓ) (inside : e.extended ℓ ρ p)
    (high : shadow s (v.place ℓ) + ρ < shadow s p + ℓ / 2) :
    ∃ w ∈ e.ends, v.project s ≤ w.project s := by
  obtain ⟨q, hq, near⟩ := inside
  obtain ⟨w, hw, _⟩ := (voronoi_shadow hℓ hq s).2
  have := shadow_le s p q
  exact ⟨w, hw, Vertex.project_le hℓ (by clear hq; grind)⟩

/-- An edge ends at v if its shadows on the two slanted directions both hold that of v. -/
theorem Edge.ends_at
    (below : ∀ s, s ≠ .deg0 → ∃ w ∈ e.ends, w.project s ≤ v.project s)
    (above : ∀ s, s ≠ .deg0 → ∃ w ∈ e.ends, v.project s ≤ w.project s) : v ∈ e.ends := by
  have := And.intro (below .deg60 (by decide)) (below .deg120 (by decide))
  have := And.intro (above .deg60 (by decide)) (above .deg120 (by decide))
  clear below above
  rcases v with ⟨x, y⟩
  rcases e with ⟨⟨a, b⟩, _ | _ | _⟩ <;>
    simp only [Edge.ends, List.mem_cons, exists_eq_or_imp, List.not_mem_nil, or_false,
      exists_eq_left, Edge.stop, Vertex.project, Prod.mk.injEq] at * <;> omega

end ColorfulKCenter.Paper

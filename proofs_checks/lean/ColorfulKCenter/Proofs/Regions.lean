import ColorfulKCenter.Proofs.Shadows
/-! Lemma 12, and how wide a region is. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind

variable {ℓ ρ : ℝ} {e f : Edge} {p q : Point}

theorem Edge.voronoi_end (hℓ : 0 < ℓ) {w} (hw : w ∈ e.ends) : e.voronoi ℓ (w.place ℓ) := by
  rcases (by simpa [ends] using hw : w = e.start ∨ w = e.stop) with rfl | rfl
  · exact e.start_eq ▸ (voronoi_point hℓ).2 (by grind [Rhombus])
  · exact e.stop_eq ▸ (voronoi_point hℓ).2 (by grind [Rhombus])

theorem Edge.voronoi_middle (hℓ : 0 < ℓ) (hp : e.voronoi ℓ p) :
    dist p (e.point ℓ (1 / 2) 0) ≤ ℓ / 2 := by
  obtain ⟨t, h, rfl⟩ := e.exists_point hℓ p
  obtain ⟨a, b, c, d⟩ := (voronoi_point hℓ).1 hp
  rw [dist_le (by grind), dist_point, show (ℓ / 2) ^ 2 = ℓ ^ 2 * (1 / 4) by grobner, scale_le hℓ]
  have := mul_nonneg (a := 2 * t - 3 * h) (b := 2 - 2 * t + 3 * h) (by grind) (by grind)
  have := mul_nonneg (a := 2 * t + 3 * h) (b := 2 - 2 * t - 3 * h) (by grind) (by grind)
  have := square_nonneg h
  grind

theorem Edge.voronoi_width (hℓ : 0 < ℓ) (hp : e.voronoi ℓ p) (hq : e.voronoi ℓ q) :
    dist p q ≤ ℓ := by
  have := dist_triangle p (e.point ℓ (1 / 2) 0) q
  have := And.intro (voronoi_middle hℓ hp) (dist_comm q _ ▸ voronoi_middle hℓ hq)
  grind

theorem Edge.extended_width (hℓ : 0 < ℓ) (hp : e.extended ℓ ρ p) (hq : e.extended ℓ ρ q) :
    dist p q ≤ ℓ + 2 * ρ := by
  obtain ⟨⟨p', hp', _⟩, ⟨q', hq', _⟩⟩ := And.intro hp hq
  have := voronoi_width hℓ hp' hq'
  have := And.intro (dist_triangle p p' q) (And.intro (dist_triangle p' q' q) (dist_comm q q'))
  grind

/-! ## γ = 1/2

Points that are less than ℓ/2 apart have shadows that are less than one unit apart, so the shadows
of their edges meet. -/

private def low : Slope → Slope → Int
  | .deg0, .deg120 | .deg120, .deg0 => -1
  | _, _ => 0

private def high : Slope → Slope → Int
  | .deg0, .deg0 | .deg60, .deg60 | .deg120, .deg120 => 2
  | .deg0, .deg120 | .deg120, .deg0 => 0
  | _, _ => 1

/-- The interval of an edge, measured from the projection of its start. -/
private theorem project_end {w} (hw : w ∈ e.ends) (s : Slope) :
    e.start.project s + low e.slope s ≤ w.project s ∧
    w.project s ≤ e.start.project s + high e.slope s := by
  rcases (by simpa [Edge.ends] using hw : w = e.start ∨ w = e.stop) with rfl | rfl <;>
    rcases e with ⟨⟨a, b⟩, _ | _ | _⟩ <;> cases s <;>
      simp only [Vertex.project, low, high, Edge.stop] <;> omega

private theorem meet_of_overlap
    (left : ∀ s, e.start.project s + low e.slope s
      ≤ f.start.project s + high f.slope s)
    (right : ∀ s, f.start.project s + low f.slope s
      ≤ e.start.project s + high e.slope s) :
    ∃ w ∈ e.ends, w ∈ f.ends := by
  have := And.intro (left .deg0) (And.intro (left .deg60) (left .deg120))
  have := And.intro (right .deg0) (And.intro (right .deg60) (right .deg120))
  clear left right
  simp only [Edge.ends, List.mem_cons, exists_eq_or_imp, List.not_mem_nil, or_false, exists_eq_left]
  rcases e with ⟨⟨a, b⟩, _ | _ | _⟩ <;> rcases f with ⟨⟨a', b'⟩, _ | _ | _⟩ <;>
    simp only [Vertex.project, low, high, Edge.stop, Prod.mk.injEq] at * <;> grind

theorem Edge.meet_of_near (hℓ : 0 < ℓ) (hp : e.voronoi ℓ p) (hq : f.voronoi ℓ q)
    (near : dist p q < ℓ / 2) : ∃ w ∈ e.ends, w ∈ f.ends := by
  have overlap {e f : Edge} {p q} (hp : e.voronoi ℓ p) (hq : f.voronoi ℓ q)
      (near : dist p q < ℓ / 2)
      (s) : e.start.project s + low e.slope s
        ≤ f.start.project s + high f.slope s := by
    obtain ⟨w, hw, _⟩ := (Edge.voronoi_shadow hℓ hp s).1
    obtain ⟨w', hw', _⟩ := (Edge.voronoi_shadow hℓ hq s).2
    have := shadow_le s p q
    have : w.project s ≤ w'.project s := Vertex.project_le hℓ (by clear hp hq; grind)
    have := And.intro (project_end hw s) (project_end hw' s)
    omega
  exact meet_of_overlap (overlap hp hq near) (overlap hq hp (dist_comm p q ▸ near))

/-- α > 8 makes ℓ greater than 4ρ. -/
theorem side_large {α : ℝ} (hα : 8 < α) (hρ : 0 < ρ) : 4 * ρ < α / 2 * ρ ∧ 0 < α / 2 * ρ := by
  have := mul_pos (a := α - 8) (by grind) hρ
  grind

theorem Proof.lemma12 : Statement.Lemma12 := by
  intro α ρ e f hα hρ
  obtain ⟨large, hℓ⟩ := side_large hα hρ
  generalize α / 2 * ρ = ℓ at *
  constructor
  · intro ⟨p, ⟨q, hq, _⟩, ⟨q', hq', _⟩⟩
    refine Edge.meet_of_near hℓ hq hq' ?_
    have := And.intro (dist_triangle q p q') (dist_comm p q)
    grind
  · intro ⟨w, he, hf⟩
    have self : dist (w.place ℓ) (w.place ℓ) ≤ ρ := dist_self _ ▸ le_of_lt hρ
    exact ⟨w.place ℓ, ⟨_, Edge.voronoi_end hℓ he, self⟩, ⟨_, Edge.voronoi_end hℓ hf, self⟩⟩

/-! ## Edges that meet pairwise -/

theorem Edge.start_ne_stop (e : Edge) : e.start ≠ e.stop := by
  each_slope e <;> grind

/-- A vertex and its six neighbors. -/
def Vertex.around : Vertex → List Vertex
  | (a, b) => [(a, b), (a + 1, b), (a - 1, b), (a, b + 1), (a, b - 1), (a - 1, b + 1),
    (a + 1, b - 1)]

theorem Edge.ends_around {w w'} (hw : w ∈ e.ends) (hw' : w' ∈ e.ends) : w' ∈ w.around := by
  simp only [ends, List.mem_cons, List.not_mem_nil, or_false] at hw hw'
  rcases hw with rfl | rfl <;> rcases hw' with rfl | rfl <;> each_slope e <;> simp [Vertex.around]

/-- Edges that meet pairwise form a star or a triangle, so their ends lie around one vertex. -/
theorem exists_hub {E : Set Edge} (meet : ∀ e f, E e → E f → ∃ w ∈ e.ends, w ∈ f.ends) :
    ∃ hub : Vertex, ∀ e, E e → ∀ w ∈ e.ends, w ∈ hub.around := by
  by_cases star : ∃ hub, ∀ e, E e → hub ∈ e.ends
  · exact star.imp fun hub all e he w hw => Edge.ends_around (all e he) hw
  have avoid (w : Vertex) : ∃ e, E e ∧ w ∉ e.ends :=
    Classical.byContradiction fun none => star ⟨w, by simpa using none⟩
  obtain ⟨e, he, -⟩ := avoid (0, 0)
  obtain ⟨f, hf, _⟩ := avoid e.stop
  refine ⟨e.start, fun g hg w hw => ?_⟩
  have : e.start ∈ f.ends := by have := meet e f he hf; clear avoid star meet; grind [Edge.ends]
  have : e.start ∈ g.ends ∨ w ∈ e.ends ∨ w ∈ f.ends := by
    have := And.intro (meet e g he hg) (meet f g hf hg)
    clear avoid star meet
    grind [Edge.ends]
  rcases this with h | h | h
  · exact Edge.ends_around h hw
  · exact Edge.ends_around (by simp [Edge.ends]) h
  · exact Edge.ends_around ‹e.start ∈ f.ends› h

end ColorfulKCenter.Paper

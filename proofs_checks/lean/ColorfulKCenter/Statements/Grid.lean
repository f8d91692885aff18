import ColorfulKCenter.Statements.Problem
/-! # Section 3.2, first part: the plane, the grid and its regions -/
noncomputable section
namespace ColorfulKCenter.Paper

structure Point where
  x : ℝ
  y : ℝ

def dist (p q : Point) : ℝ := sqrt ((p.x - q.x) ^ 2 + (p.y - q.y) ^ 2)

/-- An instance whose points lie in the Euclidean plane. -/
structure PlaneInstance (n c : Nat) extends Instance n c where
  place : Fin n → Point
  euclidean : ∀ i j, d i j = dist (place i) (place j)

/-- A vertex of the grid, in whole steps from the origin along the lines L₁ and L₂. -/
abbrev Vertex := Int × Int

/-- Where a vertex stands, in the grid of side ℓ. -/
def Vertex.place (ℓ : ℝ) (v : Vertex) : Point := ⟨ℓ * (v.1 + v.2 / 2), ℓ * (v.2 * sqrt 3 / 2)⟩

/-- The directions of L₁, L₂ and L₃. -/
inductive Slope | deg0 | deg60 | deg120
  deriving DecidableEq

/-- An edge of the grid. Each has just one such name. -/
structure Edge where
  start : Vertex
  slope : Slope
  deriving DecidableEq

def Edge.stop : Edge → Vertex
  | ⟨(a, b), .deg0⟩ => (a + 1, b)
  | ⟨(a, b), .deg60⟩ => (a, b + 1)
  | ⟨(a, b), .deg120⟩ => (a - 1, b + 1)

def Edge.ends (e : Edge) : List Vertex := [e.start, e.stop]

/-- The third vertices of the two triangles that share the edge. -/
def Edge.apexes : Edge → Vertex × Vertex
  | ⟨(a, b), .deg0⟩ => ((a, b + 1), (a + 1, b - 1))
  | ⟨(a, b), .deg60⟩ => ((a - 1, b + 1), (a + 1, b))
  | ⟨(a, b), .deg120⟩ => ((a - 1, b), (a, b + 1))

/-- The points of the edge. -/
def Edge.segment (ℓ : ℝ) (e : Edge) : Set Point := fun q =>
  let u := e.start.place ℓ
  let v := e.stop.place ℓ
  ∃ s : ℝ, 0 ≤ s ∧ s ≤ 1 ∧ q = ⟨(1 - s) * u.x + s * v.x, (1 - s) * u.y + s * v.y⟩

/-- The Voronoi region: the points that are at least as close to e as to any other edge. -/
def Edge.voronoi (ℓ : ℝ) (e : Edge) : Set Point := fun p =>
  ∀ (e' : Edge) q', e'.segment ℓ q' → ∃ q, e.segment ℓ q ∧ dist p q ≤ dist p q'

/-- The extended Voronoi region: the Minkowski sum with a ball of radius ρ. -/
def Edge.extended (ℓ ρ : ℝ) (e : Edge) : Set Point := fun p => ∃ q, e.voronoi ℓ q ∧ dist p q ≤ ρ

def centroid (p q r : Point) : Point := ⟨(p.x + q.x + r.x) / 3, (p.y + q.y + r.y) / 3⟩

/-- The convex hull of four points. -/
def hull (p q r s : Point) : Set Point := fun z =>
  ∃ a b c d : ℝ, 0 ≤ a ∧ 0 ≤ b ∧ 0 ≤ c ∧ 0 ≤ d ∧ a + b + c + d = 1 ∧
    z = ⟨a * p.x + b * q.x + c * r.x + d * s.x, a * p.y + b * q.y + c * r.y + d * s.y⟩

/-- The Voronoi region is the rhombus on the edge's ends and the centroids of its triangles. -/
def Statement.VoronoiIsRhombus : Prop :=
  ∀ (ℓ : ℝ) (e : Edge) (p : Point), 0 < ℓ →
    let u := e.start.place ℓ
    let v := e.stop.place ℓ
    e.voronoi ℓ p ↔
      hull u v (centroid u v (e.apexes.1.place ℓ)) (centroid u v (e.apexes.2.place ℓ)) p

/-- **Lemma 12**, for the side ℓ = 0.5αρ and any α > 8. -/
def Statement.Lemma12 : Prop :=
  ∀ (α ρ : ℝ) (e e' : Edge), 8 < α → 0 < ρ →
    ((∃ p, e.extended (α / 2 * ρ) ρ p ∧ e'.extended (α / 2 * ρ) ρ p) ↔ ∃ v ∈ e.ends, v ∈ e'.ends)

end ColorfulKCenter.Paper

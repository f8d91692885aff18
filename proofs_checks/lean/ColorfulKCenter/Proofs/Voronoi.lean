import ColorfulKCenter.Statements.Grid
/-! The Voronoi region of an edge is a rhombus.

A point has coordinates (u, v) along L₁ and L₂, so the lines of the grid are where u, v or u+v is
whole. Seen from an edge, it lies some way *along* the edge and some number of lines *across*. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind

/-! ## Distances -/

theorem dist_nonneg (p q : Point) : 0 ≤ dist p q := sqrt_nonneg _

theorem dist_square (p q : Point) : dist p q ^ 2 = (p.x - q.x) ^ 2 + (p.y - q.y) ^ 2 :=
  sqrt_square (by have := square_nonneg (p.x - q.x); have := square_nonneg (p.y - q.y); grind)

theorem dist_le {p q : Point} {r : ℝ} (hr : 0 ≤ r) : dist p q ≤ r ↔ dist p q ^ 2 ≤ r ^ 2 :=
  ⟨square_le_square (by have := dist_nonneg p q; grind), le_of_square_le hr⟩

theorem dist_self (p : Point) : dist p p = 0 := eq_zero_of_square_le (by rw [dist_square]; grind)

theorem dist_comm (p q : Point) : dist p q = dist q p := congrArg sqrt (by grobner)

theorem dist_triangle (p q r : Point) : dist p r ≤ dist p q + dist q r := by
  have first := dist_square p q
  have second := dist_square q r
  have cauchySchwarz :
      (p.x - q.x) * (q.x - r.x) + (p.y - q.y) * (q.y - r.y) ≤ dist p q * dist q r := by
    refine le_of_square_le (mul_nonneg (dist_nonneg _ _) (dist_nonneg _ _)) ?_
    have := square_nonneg ((p.x - q.x) * (q.y - r.y) - (p.y - q.y) * (q.x - r.x))
    rw [CommSemiring.mul_pow, first, second]
    clear first second
    grind
  rw [dist_le (by have := dist_nonneg p q; have := dist_nonneg q r; grind), dist_square,
    show (dist p q + dist q r) ^ 2 = dist p q ^ 2 + dist q r ^ 2 + 2 * (dist p q * dist q r) by
      grobner,
    first, second]
  clear first second
  grind

/-! ## Coordinates -/

variable {ℓ u v : ℝ} {e f : Edge}

def gridPoint (ℓ u v : ℝ) : Point := ⟨ℓ * (u + v / 2), ℓ * (v * sqrt 3 / 2)⟩

theorem Vertex.place_eq (w : Vertex) : w.place ℓ = gridPoint ℓ w.1 w.2 := rfl

theorem sqrt_three : sqrt 3 ^ 2 = 3 := sqrt_square (by grind)

theorem exists_coordinates (hℓ : 0 < ℓ) (p : Point) : ∃ u v, p = gridPoint ℓ u v := by
  have inverse := Field.mul_inv_cancel (show ℓ ≠ 0 by grind)
  have := sqrt_three
  refine ⟨(p.x - p.y * sqrt 3 / 3) * ℓ⁻¹, 2 * p.y * sqrt 3 / 3 * ℓ⁻¹, ?_⟩
  generalize ℓ⁻¹ = m at inverse
  cases p
  simp only [gridPoint, Point.mk.injEq]
  constructor <;> grobner

def Edge.along : Edge → ℝ → ℝ → ℝ
  | ⟨(a, b), .deg0⟩, u, v => (u - a) + (v - b) / 2
  | ⟨(a, b), .deg60⟩, u, v => (v - b) + (u - a) / 2
  | ⟨(a, b), .deg120⟩, u, v => ((v - b) - (u - a)) / 2

def Edge.across : Edge → ℝ → ℝ → ℝ
  | ⟨(_, b), .deg0⟩, _, v => v - b
  | ⟨(a, _), .deg60⟩, u, _ => a - u
  | ⟨(a, b), .deg120⟩, u, v => a + b - u - v

/-- The point that lies t along the edge and h across. -/
def Edge.point (ℓ : ℝ) : Edge → ℝ → ℝ → Point
  | ⟨(a, b), .deg0⟩, t, h => gridPoint ℓ (a + t - h / 2) (b + h)
  | ⟨(a, b), .deg60⟩, t, h => gridPoint ℓ (a - h) (b + t + h / 2)
  | ⟨(a, b), .deg120⟩, t, h => gridPoint ℓ (a - t - h / 2) (b + t - h / 2)

/-- Take each slope in turn, and write out the definitions. -/
scoped macro "each_slope " e:ident : tactic =>
  `(tactic| rcases $e:ident with ⟨⟨_, _⟩, _ | _ | _⟩ <;>
    simp only [Edge.along, Edge.across, Edge.point, Edge.stop, Edge.apexes, Vertex.place_eq,
      Ring.intCast_add, Ring.intCast_sub, Ring.intCast_one] at *)

theorem Edge.gridPoint_eq (e : Edge) (ℓ u v : ℝ) :
    gridPoint ℓ u v = e.point ℓ (e.along u v) (e.across u v) := by
  each_slope e <;> congr 1 <;> grobner

theorem Edge.exists_point (e : Edge) (hℓ : 0 < ℓ) (p : Point) : ∃ t h, p = e.point ℓ t h :=
  let ⟨u, v, same⟩ := exists_coordinates hℓ p
  ⟨_, _, same.trans (e.gridPoint_eq ℓ u v)⟩

theorem dist_gridPoint (ℓ u v u' v' : ℝ) : dist (gridPoint ℓ u v) (gridPoint ℓ u' v') ^ 2
    = ℓ ^ 2 * ((u - u') ^ 2 + (u - u') * (v - v') + (v - v') ^ 2) := by
  have := sqrt_three
  simp only [dist_square, gridPoint]
  grobner

theorem Edge.dist_point (e : Edge) (ℓ t h t' h' : ℝ) :
    dist (e.point ℓ t h) (e.point ℓ t' h') ^ 2 = ℓ ^ 2 * ((t - t') ^ 2 + 3 / 4 * (h - h') ^ 2) := by
  each_slope e <;> rw [dist_gridPoint] <;> grobner

theorem Edge.start_eq (e : Edge) : e.start.place ℓ = e.point ℓ 0 0 := by
  each_slope e <;> congr 1 <;> grobner

theorem Edge.stop_eq (e : Edge) : e.stop.place ℓ = e.point ℓ 1 0 := by
  each_slope e <;> congr 1 <;> grobner

theorem Edge.segment_iff {q} : e.segment ℓ q ↔ ∃ s : ℝ, 0 ≤ s ∧ s ≤ 1 ∧ q = e.point ℓ s 0 := by
  refine exists_congr fun s => and_congr_right' (and_congr_right' (iff_of_eq (congrArg _ ?_)))
  each_slope e <;> simp only [gridPoint, Point.mk.injEq] <;> constructor <;> grobner

theorem scale_le (hℓ : 0 < ℓ) {a b : ℝ} : ℓ ^ 2 * a ≤ ℓ ^ 2 * b ↔ a ≤ b :=
  Field.IsOrdered.mul_le_mul_iff_of_pos_left (OrderedRing.sq_pos (by grind))

/-! ## The rhombus -/

/-- |a| ≤ |b|, in linear terms. -/
def AbsLe (a b : ℝ) : Prop := (a ≤ b ∧ -a ≤ b) ∨ (a ≤ -b ∧ -a ≤ -b)

theorem absLe_iff {a b : ℝ} : AbsLe a b ↔ a ^ 2 ≤ b ^ 2 := by
  rw [show a ^ 2 ≤ b ^ 2 ↔ 0 ≤ (b - a) * (b + a) by grind, OrderedRing.mul_nonneg_iff, AbsLe]
  grind

def Rhombus (t h : ℝ) : Prop :=
  3 * h ≤ 2 * t ∧ -3 * h ≤ 2 * t ∧ 3 * h ≤ 2 - 2 * t ∧ -3 * h ≤ 2 - 2 * t

/-- No line of the grid is nearer to (u, v) than δ lines across. -/
def Clear (δ u v : ℝ) : Prop := ∀ m : Int, AbsLe δ (u - m) ∧ AbsLe δ (v - m) ∧ AbsLe δ (u + v - m)

private theorem whole (m a : Int) : (m : ℝ) + 1 ≤ a ∨ (m : ℝ) = a ∨ (a : ℝ) + 1 ≤ m := by
  rw [← Ring.intCast_one, ← Ring.intCast_add, ← Ring.intCast_add, intCast_le, intCast_le]
  exact if e : m = a then .inr (.inl (e ▸ rfl)) else by omega

/-- In the rhombus, the edge's own line is the nearest. -/
theorem Rhombus.clear (inside : Rhombus (e.along u v) (e.across u v)) :
    Clear (e.across u v) u v := by
  intro m
  have first := whole m e.start.1
  have second := whole m e.start.2
  have third := whole m (e.start.1 + e.start.2)
  unfold Rhombus AbsLe at *
  refine ⟨by clear second third; each_slope e <;> grind,
    by clear first third; each_slope e <;> grind,
    by clear first second; each_slope e <;> grind⟩

theorem Clear.across {δ} (clear : Clear δ u v) (f : Edge) : δ ^ 2 ≤ f.across u v ^ 2 := by
  have := And.intro (clear f.start.1).1
      (And.intro (clear f.start.2).2.1 (clear (f.start.1 + f.start.2)).2.2)
  clear clear
  rw [← absLe_iff]
  unfold AbsLe at *
  each_slope f <;> grind

/-- Beside the edge, its line is the nearest only in the rhombus. -/
theorem rhombus_of_nearest (beside : 0 ≤ e.along u v ∧ e.along u v ≤ 1)
    (nearest : ∀ f : Edge, AbsLe (e.across u v) (f.across u v)) :
    Rhombus (e.along u v) (e.across u v) := by
  have first slope := nearest ⟨e.start, slope⟩
  have second slope := nearest ⟨e.stop, slope⟩
  have := And.intro (first .deg0) (And.intro (first .deg60) (first .deg120))
  have := And.intro (second .deg0) (And.intro (second .deg60) (second .deg120))
  clear first second nearest
  unfold Rhombus AbsLe at *
  each_slope e <;> grind (splits := 20)

/-- A cell of the grid is covered by the rhombi of its four sides and its diagonal. -/
theorem exists_rhombus (u v : ℝ) : ∃ e : Edge, Rhombus (e.along u v) (e.across u v) := by
  obtain ⟨a, _⟩ := Real.exists_floor u
  obtain ⟨b, _⟩ := Real.exists_floor v
  suffices ∃ e ∈ [Edge.mk (a, b) .deg0, ⟨(a, b), .deg60⟩, ⟨(a + 1, b), .deg120⟩,
    ⟨(a, b + 1), .deg0⟩, ⟨(a + 1, b), .deg60⟩],
    Rhombus (e.along u v) (e.across u v) from this.imp fun _ => And.right
  simp only [List.mem_cons, exists_eq_or_imp, List.not_mem_nil, or_false, exists_eq_left,
    Rhombus, Edge.along, Edge.across, Ring.intCast_add, Ring.intCast_one]
  grind (splits := 30)

/-- Compare the way to the foot on f with the way to any point of e. -/
private theorem dist_le_dist (hℓ : 0 < ℓ) (e f : Edge) (s s' : ℝ) :
    dist (gridPoint ℓ u v) (e.point ℓ s 0) ≤ dist (gridPoint ℓ u v) (f.point ℓ s' 0) ↔
    (e.along u v - s) ^ 2 + 3 / 4 * (e.across u v - 0) ^ 2
      ≤ (f.along u v - s') ^ 2 + 3 / 4 * (f.across u v - 0) ^ 2 := by
  rw [dist_le (dist_nonneg _ _), ← scale_le hℓ (a := _ + _), ← e.dist_point, ← f.dist_point,
    ← e.gridPoint_eq, ← f.gridPoint_eq]

theorem Edge.voronoi_iff (hℓ : 0 < ℓ) :
    e.voronoi ℓ (gridPoint ℓ u v) ↔ Rhombus (e.along u v) (e.across u v) := by
  have foot {f : Edge} (inside : Rhombus (f.along u v) (f.across u v)) :
      f.segment ℓ (f.point ℓ (f.along u v) 0) :=
    segment_iff.2 ⟨_, by grind [Rhombus], by grind [Rhombus], rfl⟩
  constructor
  · -- The point is in the rhombus of some f. To be as near, e needs a foot and a nearest line.
    intro nearest
    obtain ⟨f, inside⟩ := exists_rhombus u v
    obtain ⟨_, on, near⟩ := nearest f _ (foot inside)
    obtain ⟨s, _, _, rfl⟩ := segment_iff.1 on
    rw [dist_le_dist hℓ] at near
    clear foot nearest on
    have := inside.clear.across e
    have := eq_zero_of_square_le (a := e.along u v - s) (by grind)
    refine rhombus_of_nearest (by grind) fun g => absLe_iff.2 (le_trans ?_ (inside.clear.across g))
    have := square_nonneg (e.along u v - s)
    grind
  · intro inside f _ on
    obtain ⟨s, -, -, rfl⟩ := segment_iff.1 on
    refine ⟨_, foot inside, (dist_le_dist hℓ ..).2 ?_⟩
    have := inside.clear.across f
    have := square_nonneg (f.along u v - s)
    clear foot
    grind

theorem Edge.voronoi_point (hℓ : 0 < ℓ) {t h : ℝ} : e.voronoi ℓ (e.point ℓ t h) ↔ Rhombus t h := by
  each_slope e <;> rw [voronoi_iff hℓ] <;> simp only [along, across] <;>
    exact iff_of_eq (by congr 1 <;> grobner)

theorem exists_voronoi (hℓ : 0 < ℓ) (p : Point) : ∃ e : Edge, e.voronoi ℓ p := by
  obtain ⟨u, v, rfl⟩ := exists_coordinates hℓ p
  exact (exists_rhombus u v).imp fun _ => (Edge.voronoi_iff hℓ).2

theorem Proof.voronoiIsRhombus : Statement.VoronoiIsRhombus := by
  intro ℓ e p hℓ u v
  have corners :
      hull u v (centroid u v (e.apexes.1.place ℓ)) (centroid u v (e.apexes.2.place ℓ)) p ↔
      ∃ a b c d : ℝ, 0 ≤ a ∧ 0 ≤ b ∧ 0 ≤ c ∧ 0 ≤ d ∧ a + b + c + d = 1 ∧
        p = e.point ℓ (b + (c + d) / 2) ((c - d) / 3) := by
    iterate 4 refine exists_congr fun _ => ?_
    iterate 5 refine and_congr_right fun _ => ?_
    refine iff_of_eq (congrArg _ ?_)
    simp only [u, v]
    clear u v
    each_slope e <;> simp only [gridPoint, centroid, Point.mk.injEq] <;> constructor <;> grobner
  rw [corners]
  clear corners
  constructor
  · obtain ⟨t, h, rfl⟩ := e.exists_point hℓ p
    rw [Edge.voronoi_point hℓ, Rhombus]
    intro _
    by_cases 0 ≤ h
    · exact ⟨1 - t - 3 * h / 2, t - 3 * h / 2, 3 * h, 0, by grind, by grind, by grind, by grind,
        by grobner, by congr 1 <;> grobner⟩
    · exact ⟨1 - t + 3 * h / 2, t + 3 * h / 2, 0, -3 * h, by grind, by grind, by grind, by grind,
        by grobner, by congr 1 <;> grobner⟩
  · rintro ⟨a, b, c, d, _, _, _, _, _, rfl⟩
    rw [Edge.voronoi_point hℓ, Rhombus]
    grind

end ColorfulKCenter.Paper

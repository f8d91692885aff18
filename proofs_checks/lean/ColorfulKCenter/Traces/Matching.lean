import ColorfulKCenter.Proofs.Separated
import ColorfulKCenter.Traces.Surds
/-! Decide whether a recorded run is one of `PlaneInstance.separatedAt`, at the radius √r. -/
namespace ColorfulKCenter.Paper
open Number

variable {n c : Nat} {r : Rat}

/-- The point of the grid's coordinates (u, v) is in the rhombus of e, and within √r of p. -/
def Edge.witnessed (e : Edge) (α : Number r) (p : Rat × Rat) (u v : Number r) : Bool :=
  let u' := u - of e.start.1
  let v' := v - of e.start.2
  -- Twice `Edge.along`, and `Edge.across`.
  let (t, h) := match e.slope with
    | .deg0 => (u' + u' + v', v')
    | .deg60 => (v' + v' + u', of 0 - u')
    | .deg120 => (v' - u', of 0 - u' - v')
  let x := of 4 * of p.1 - α * radius * (u + u + v)
  let y := of 4 * of p.2 - α * radius * v * root3
  le (of 3 * h) t && le (of 0) (t + of 3 * h) &&
    le (t + of 3 * h) (of 2) && le (t - of 3 * h) (of 2) &&
    le (x * x + y * y) (of 16 * of r)

theorem Edge.witnessed_sound {e : Edge} {α u v : Number r} {p} (pos : 0 < r) (hα : 8 < α.value)
    (h : e.witnessed α p u v) : e.extended (α.value / 2 * root r) (root r) (.ofRat p) := by
  simp only [witnessed, Bool.and_eq_true] at h
  obtain ⟨inside, near⟩ := h
  refine ⟨gridPoint _ u.value v.value, (voronoi_iff (side_large hα (root_pos pos)).2).2 ?_, ?_⟩
  · clear near hα
    rcases e with ⟨⟨a, b⟩, _ | _ | _⟩ <;>
      simp only [le_iff pos, value_add pos, value_sub pos, value_mul pos, value_of pos,
        Real.ofRat_ofNat,
        Real.ofRat_intCast, Rhombus, along, across] at inside ⊢ <;> grind
  · clear inside hα
    simp only [le_iff pos, value_add pos, value_sub pos, value_mul pos, value_of pos,
      Real.ofRat_ofNat,
      value_radius, value_root3] at near
    rw [dist_le (root_nonneg r), dist_square, root_square (Rat.le_of_lt pos)]
    simp only [gridPoint, Point.ofRat]
    grind

/-- Where the rhombus may be nearest to p: at p itself, at a corner, or at the foot on a side.
Nothing is proved of this search, since `witnessed` checks what it finds. -/
def Edge.witnesses (e : Edge) (α : Number r) (p : Rat × Rat) : List (Number r × Number r) :=
  let side := of (1 / 2) * α * radius
  let inverse := side * of (1 / (side * side).a.a)
  let v := of (2 / 3 * p.2) * root3 * inverse
  let u := of p.1 * inverse - of (1 / 2) * v
  let centroid (w : Vertex) : Rat × Rat :=
    ((e.start.1 + e.stop.1 + w.1 : Int) / 3, (e.start.2 + e.stop.2 + w.2 : Int) / 3)
  let ends : List (Rat × Rat) := e.ends.map fun w => (w.1, w.2)
  let centroids := [centroid e.apexes.1, centroid e.apexes.2]
  let foot (a b : Rat × Rat) : Number r × Number r :=
    let (du, dv) := (b.1 - a.1, b.2 - a.2)
    let share := ((u - of a.1) * of (du + dv / 2) + (v - of a.2) * of (dv + du / 2)) * of 3
    (of a.1 + share * of du, of a.2 + share * of dv)
  (u, v) :: (ends ++ centroids).map (fun w => (of w.1, of w.2))
    ++ ends.flatMap (centroids.map <| foot ·)

/-- A recorded run of Section 3.2: the matched edges of the grid, and for each the points of its
region and the center that it got. -/
structure MatchingTrace (n : Nat) where
  edges : List Edge
  points : Edge → List (Fin n)
  center : Edge → Fin n

def MatchingTrace.steps (run : MatchingTrace n) (D : Demand n c) (place : Places n) (α : Number r) :
    Checks :=
  [("the radius", 0 < r),
   ("α > 8", !le α (of 8)),
   ("the matching", (run.edges.flatMap Edge.ends).Nodup ∧ run.edges.length ≤ D.k),
   ("the regions", ∀ e ∈ run.edges, ∀ j ∈ run.points e,
      D.P j ∧ ∃ w ∈ e.witnesses α (place j), e.witnessed α (place j) w.1 w.2),
   ("the weight", ∀ a, D.t a ≤ D.amount a fun j => run.edges.any (j ∈ run.points ·)),
   ("the centers", ∀ e ∈ run.edges, run.center e ∈ run.points e)]

/-- A run that follows each step is one of those of which Remark 17 and Theorem 18 speak. -/
theorem MatchingTrace.sound {run : MatchingTrace n} {D : Demand n c} {place : Places n}
    {α : Number r} {I : PlaneInstance n c} (of : D.Of I.toInstance) (places : place.Of I)
    (h : (run.steps D place α).all (·.2)) :
    8 < α.value ∧ I.separatedAt α.value (root r) (run.edges.map run.center) := by
  split_checks steps at h
  obtain ⟨pos, large, ⟨disjoint, few⟩, regions, weight, centers⟩ := h
  have hρ := root_pos pos
  have hα : 8 < α.value := not_le.1 fun small => by
    simp [(le_iff pos α (.of 8)).2 (value_of pos 8 ▸ small)] at large
  have inside e (he : e ∈ run.edges) j (hj : j ∈ run.points e) : I.region α.value (root r) e j :=
    let ⟨remains, _, _, witnessed⟩ := regions e he j hj
    ⟨(of.P j).2 remains, places j ▸ Edge.witnessed_sound pos hα witnessed⟩
  refine ⟨hα, .inr ⟨hρ, _, of.k ▸ few, (PlaneInstance.matching_iff hα hρ).2
    ⟨_, run.center, disjoint, rfl, fun a => ?_, fun e he => inside e he _ (centers e he), rfl⟩⟩⟩
  refine Nat.le_trans (of.t ▸ weight a) ?_
  rw [← of.amount a _ fun _ => .rfl]
  refine Instance.amount_mono a fun j _ listed => ?_
  obtain ⟨e, he, hj⟩ := List.any_eq_true.1 listed
  exact ⟨e, he, inside e he j (of_decide_eq_true hj)⟩

/-- The steps of the case ρ = 0, with the locations L and the centers C. -/
def locationSteps (D : Demand n c) (square : Squares n) (L C : Centers n) : Checks :=
  [("the locations", (∀ i ∈ L, D.P i) ∧ L.Pairwise (¬ square.balls 0 · ·) ∧
      ∀ j, D.P j → ∃ i ∈ L, square.balls 0 i j),
   ("the knapsack", C.Sublist L ∧ C.length ≤ D.k ∧
      ∀ a, D.t a ≤ ∑ i ∈ C, D.amount a (square.balls 0 i))]

theorem locationSteps_sound {D : Demand n c} {square : Squares n} {I L C} (of : D.Of I)
    (squares : square.Of I) (h : (locationSteps D square L C).all (·.2)) :
    I.Locations L ∧ I.knapsack L C := by
  have balls : ∀ i j, I.d i j ≤ 0 ↔ square.balls 0 i j := root_zero ▸ squares.balls Rat.le_refl
  have amounts a i := of.amount a _ (balls i)
  split_checks locationSteps at h
  refine ⟨?_, by simpa only [Instance.knapsack, amounts, of.t, of.k] using h.2⟩
  simpa only [Instance.Locations, Instance.balls, ← not_le, balls, of.P] using h.1

end ColorfulKCenter.Paper

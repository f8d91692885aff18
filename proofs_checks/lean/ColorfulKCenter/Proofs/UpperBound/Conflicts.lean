import ColorfulKCenter.Proofs.UpperBound.Frames
/-! If the edges of two balls meet, and no point covers both within (2L + 3/4)·ρ, then one of them
can move to an edge that meets no other ball's. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind TwoBalls

/-- A center, and the points of the instance that are within ρ of it. -/
structure Ball (ρ : ℝ) where
  center : Point
  holds : Set Point
  self : holds center
  near : ∀ p, holds p → dist p center ≤ ρ

variable {ρ L a b a' b' x h : ℝ} {A B : Ball ρ} {F : Frame} {e f : Edge}

/-- Neither a point of A nor the center of B covers the other ball within (2L + 3/4)·ρ. -/
structure Ball.Apart (L : ℝ) (A B : Ball ρ) : Prop where
  all : ∀ p, A.holds p → (2 * L - 1 / 4) * ρ < dist B.center p
  some : ∃ p, A.holds p ∧ (2 * L + 3 / 4) * ρ < dist B.center p

/-- The edge's region holds the ball, and the ball is so near to each end that it keeps others
away. -/
structure Ball.Owns (L : ℝ) (A : Ball ρ) (e : Edge) : Prop where
  holds : ∀ p, A.holds p → e.extended (L * ρ) ρ p
  ends : ∀ v ∈ e.ends, dist A.center (v.place (L * ρ)) ≤ (L + 1 / 4) * ρ ∧
    ∃ p, A.holds p ∧ dist p (v.place (L * ρ)) ≤ (L - 1 / 2) * ρ

variable (hρ : 0 < ρ) (hL : 4 ≤ L)
include hρ

theorem Frame.dist_le_unit {x' h' : ℝ} :
    dist (F.point ρ L x h) (F.point ρ L x' h') ≤ ρ ↔ norm (x - x') (h - h') ≤ 1 := by
  simpa only [Semiring.one_mul, Semiring.one_pow] using F.dist_le hρ (r := 1) (L := L) (by grind)

include hL

/-- A ball at the origin owns the frame's edge if that holds it, and a point lies well along it. -/
theorem Ball.owns_of_frame (F : Frame) (close : dist A.center (F.origin.place (L * ρ)) ≤ 1 / 4 * ρ)
    (holds : ∀ p, A.holds p → ∃ x h, Inside L x h ∧ dist p (F.point ρ L x h) ≤ ρ)
    (ahead : ∃ x h, A.holds (F.point ρ L x h) ∧ norm x h ≤ 140 / 100 ∧ 65 / 100 ≤ x) :
    ∃ e, A.Owns L e := by
  obtain ⟨e, along⟩ := F.exists_edge hρ (L := L) (by grind)
  refine ⟨e, fun p hp => ?_, fun v hv => ?_⟩
  · obtain ⟨x, h, inside, near⟩ := holds p hp
    exact ⟨_, (along.voronoi x h).2 inside, near⟩
  clear holds
  have large := mul_le_mul_of_nonneg_right hL (le_of_lt hρ)
  rcases (along.ends v).1 hv with rfl | rfl
  · exact ⟨by clear ahead; grind, _, A.self, by clear ahead; grind⟩
  obtain ⟨x, h, hp, near, ahead⟩ := ahead
  have hℓ : 0 < L * ρ := by grind
  have := Edge.voronoi_width hℓ (Edge.voronoi_end hℓ ((along.ends _).2 (.inl rfl)))
    (Edge.voronoi_end hℓ hv)
  have := dist_triangle A.center (F.origin.place (L * ρ)) (F.stop.place (L * ρ))
  refine ⟨by grind, _, hp, ?_⟩
  rw [F.place_stop, F.dist_le hρ (by grind), show h - 0 = h by grind]
  exact toward hL near ahead

omit hL in
private theorem at_origin (center : A.center = F.point ρ L a b) (behind : Behind a b x h) :
    dist A.center (F.origin.place (L * ρ)) ≤ 1 / 4 * ρ := by
  have := behind.center
  rw [center, F.place_origin, F.dist_le hρ (by grind)]
  exact le_trans (norm_le (x' := 15 / 100) (h' := 1 / 10) (by grind) (by grind))
    (by unfold norm; grind)

/-- If a point reaches too far for the edge at 180°, the ball owns the edge in its direction. -/
theorem Ball.owns_next (along : F.Along ρ L e) (center : A.center = F.point ρ L a b)
    (behind : ∀ x h, A.holds (F.point ρ L x h) → Behind a b x h)
    (hp : A.holds (F.point ρ L x h)) (out : 1 < x / 2 + 3 / 4 * h) : ∃ e, A.Owns L e := by
  have point := behind x h hp
  refine A.owns_of_frame hρ hL F.next (at_origin (F := F) hρ center point) (fun q hq => ?_)
    ⟨x / 2 + 3 / 4 * h, x - h / 2, ?_, ?_, by grind only⟩
  · obtain ⟨x', h', rfl⟩ := along.onto q
    have other := behind _ _ hq
    have := other.center
    clear behind
    rcases Std.le_total (a := 3 * h') (b := 2 * x') with low | high
    · refine ⟨0, 0, by unfold Inside; grind, ?_⟩
      rw [F.point_next, F.dist_le_unit hρ]
      exact le_trans (by unfold norm; grind only) (other.below (point.raised out) low)
    · refine ⟨a, b, by unfold Inside; grind, ?_⟩
      rw [F.point_next, F.dist_le_unit hρ]
      exact other.above high
  · rw [F.point_next]
    exact cast (by congr 2 <;> grobner) hp
  · exact le_trans (by unfold norm; grind only) point.near

/-- Otherwise it owns the edge at 180°. -/
theorem Ball.owns_back (along : F.Along ρ L e) (center : A.center = F.point ρ L a b)
    (behind : ∀ x h, A.holds (F.point ρ L x h) → Behind a b x h)
    (within : ∀ x h, A.holds (F.point ρ L x h) → x / 2 + 3 / 4 * h ≤ 1 ∧ x / 2 + 3 / 4 * -h ≤ 1)
    (far : ∃ x h, A.holds (F.point ρ L x h) ∧ 65 / 100 ≤ -x) : ∃ e, A.Owns L e := by
  obtain ⟨x, h, hp, far⟩ := far
  refine A.owns_of_frame hρ hL F.back (at_origin (F := F) hρ center (behind x h hp))
    (fun q hq => ?_) ⟨-x, h, by rwa [F.point_back, AddCommGroup.neg_neg],
      (norm_neg x h).1 ▸ (behind x h hp).near, far⟩
  obtain ⟨x, h, rfl⟩ := along.onto q
  simp only [F.point_back, F.dist_le_unit hρ]
  rcases Std.le_total (a := 0) (b := h) with upper | lower
  · obtain ⟨x', h', inside, near⟩ := (behind x h hq).opposite hL upper (within x h hq).1
    exact ⟨x', h', inside, le_trans (by unfold norm; grind only) near⟩
  · obtain ⟨x', h', inside, near⟩ :=
      (behind x h hq).mirror.opposite hL (by clear behind within; grind) (within x h hq).2
    exact ⟨x', -h', by unfold Inside at *; clear behind within near; grind,
      le_trans (by unfold norm; grind only) near⟩

/-- Of two balls at the far ends of edges in a row, the one nearer to its end owns an edge. -/
theorem Ball.owns_in_a_row (along : F.Along ρ L e) (apart : A.Apart L B) (nearer : a ≤ a')
    (center : A.center = F.point ρ L a b) (other : B.center = F.point ρ L (2 * L - a') b')
    (first : Inside L a b) (second : Inside L a' b') : ∃ e, A.Owns L e := by
  have far {R x h} (hR : 0 ≤ R) (far : R * ρ < dist B.center (F.point ρ L x h)) :
      R ^ 2 < norm (2 * L - a' - x) (b' - h) := by
    rwa [← not_le, other, F.dist_le hρ hR, not_le] at far
  have unit {x h} (hp : A.holds (F.point ρ L x h)) : norm (x - a) (h - b) ≤ 1 :=
    (F.dist_le_unit hρ).1 (center ▸ A.near _ hp)
  have small := offsets hL first second (far (by grind only) (center ▸ apart.all _ A.self))
  have behind x h (hp : A.holds (F.point ρ L x h)) : Behind a b x h := by
    have := TwoBalls.along _ (by grind only) first second small (unit hp)
      (far (by grind only) (apart.all _ hp))
    exact ⟨⟨first.1, first.2.1, by grind only⟩, unit hp, by grind only⟩
  by_cases upper : ∃ x h, A.holds (F.point ρ L x h) ∧ 1 < x / 2 + 3 / 4 * h
  · obtain ⟨x, h, hp, out⟩ := upper
    exact A.owns_next hρ hL along center behind hp out
  by_cases lower : ∃ x h, A.holds (F.point ρ L x h) ∧ 1 < x / 2 + 3 / 4 * -h
  · obtain ⟨x, h, hp, out⟩ := lower
    have back x h : F.mirror.point ρ L x (-h) = F.point ρ L x h := by
      rw [F.point_mirror, AddCommGroup.neg_neg]
    refine A.owns_next hρ hL along.mirror (back a b ▸ center) (fun x h hq => ?_) (back x h ▸ hp) out
    simpa only [AddCommGroup.neg_neg] using (behind x (-h) (F.point_mirror x h ▸ hq)).mirror
  refine A.owns_back hρ hL along center behind (fun x h hp =>
    ⟨not_lt.1 fun out => upper ⟨x, h, hp, out⟩, not_lt.1 fun out => lower ⟨x, h, hp, out⟩⟩) ?_
  obtain ⟨p, hp, beyond⟩ := apart.some
  obtain ⟨x, h, rfl⟩ := along.onto p
  have := TwoBalls.along _ (by grind only) first second small (unit hp) (far (by grind only) beyond)
  refine ⟨x, h, hp, ?_⟩
  unfold Inside at first second
  clear far unit behind upper lower
  grind

theorem Ball.owns_of_meet {w} (first : e.voronoi (L * ρ) A.center) (he : w ∈ e.ends)
    (second : f.voronoi (L * ρ) B.center) (hf : w ∈ f.ends) (apart : A.Apart L B ∧ B.Apart L A) :
    (∃ e, A.Owns L e) ∨ ∃ e, B.Owns L e := by
  have pos : 0 < L := by grind only
  obtain ⟨F, rfl, alongE⟩ := Frame.exists_along hρ pos he
  obtain ⟨G, origin, alongF⟩ := Frame.exists_along hρ pos hf
  rcases F.in_a_row hρ pos origin with step | near
  · replace alongF : F.back.Along ρ L f := alongF.of_step origin.symm step.symm
    obtain ⟨a, b, centerA⟩ := alongE.reverse.onto A.center
    obtain ⟨a', b', centerB⟩ := alongF.reverse.onto B.center
    have insideA := (alongE.reverse.voronoi a b).1 (centerA ▸ first)
    have insideB := (alongF.reverse.voronoi a' b').1 (centerB ▸ second)
    refine (Std.le_total (a := a) (b := a')).imp
      (A.owns_in_a_row hρ hL alongE.reverse apart.1 · centerA ?_ insideA insideB)
      (B.owns_in_a_row hρ hL alongF.reverse apart.2 · centerB ?_ insideB insideA) <;>
    · simp only [centerA, centerB, Frame.point_reverse, Frame.point_back]
      congr 1
      grobner
  · have := alongE.middle ▸ Edge.voronoi_middle (mul_pos pos hρ) first
    have := alongF.middle ▸ Edge.voronoi_middle (mul_pos pos hρ) second
    have := dist_triangle B.center (G.point ρ L (L / 2) 0) A.center
    have := dist_triangle (G.point ρ L (L / 2) 0) (F.point ρ L (L / 2) 0) A.center
    have := And.intro (dist_comm (G.point ρ L (L / 2) 0) (F.point ρ L (L / 2) 0))
      (dist_comm (F.point ρ L (L / 2) 0) A.center)
    have := And.intro (apart.1.all _ A.self) (mul_le_mul_of_nonneg_right hL (le_of_lt hρ))
    exfalso
    clear first second he hf
    grind

/-- So balls that are all apart have edges that hold them, and of which no two meet. -/
theorem exists_disjoint_edges {X : Type} (ball : X → Ball ρ) :
    ∃ edge : X → Edge, (∀ i p, (ball i).holds p → (edge i).extended (L * ρ) ρ p) ∧
      ∀ i j, (ball i).Apart L (ball j) → (ball j).Apart L (ball i) →
        ∀ v ∈ (edge i).ends, v ∉ (edge j).ends := by
  have hℓ : 0 < L * ρ := mul_pos (by grind) hρ
  have choice (A : Ball ρ) :
      ∃ e, A.Owns L e ∨ (¬ ∃ e, A.Owns L e) ∧ e.voronoi (L * ρ) A.center := by
    by_cases owner : ∃ e, A.Owns L e
    · exact owner.imp fun _ => .inl
    · exact (exists_voronoi hℓ _).imp fun _ inside => .inr ⟨owner, inside⟩
  obtain ⟨edge, chosen⟩ := Classical.skolem.1 choice
  have alone {A B : Ball ρ} (owns : A.Owns L (edge A)) (apart : A.Apart L B) {v}
      (mine : v ∈ (edge A).ends) (theirs : v ∈ (edge B).ends) : False := by
    obtain ⟨p, hp, near⟩ := (owns.ends v mine).2
    have reach : dist B.center (v.place (L * ρ)) ≤ (L + 1 / 4) * ρ :=
      (chosen B).elim (fun owns => (owns.ends v theirs).1) fun own =>
        le_trans (Edge.voronoi_width hℓ own.2 (Edge.voronoi_end hℓ theirs)) (by grind only)
    have := And.intro (apart.all p hp) (dist_triangle B.center (v.place (L * ρ)) p)
    rw [dist_comm] at near
    clear chosen choice
    grind
  refine ⟨(edge <| ball ·), fun i p hp => ?_, fun i j one other v mine theirs => ?_⟩
  · exact (chosen (ball i)).elim (·.holds p hp) fun own => ⟨_, own.2, (ball i).near p hp⟩
  rcases chosen (ball i) with owns | ⟨none, first⟩
  · exact alone owns one mine theirs
  rcases chosen (ball j) with owns | ⟨none', second⟩
  · exact alone owns other theirs mine
  exact (Ball.owns_of_meet hρ hL first mine second theirs ⟨one, other⟩).elim none none'

end ColorfulKCenter.Paper

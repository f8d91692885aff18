import ColorfulKCenter.Proofs.Regions
import ColorfulKCenter.Proofs.UpperBound.Estimates
/-! The symmetries of the grid. A frame gives coordinates in which some edge runs from (0, 0) to
(L, 0). Its unit of length is ρ, so the side of the grid is L·ρ. -/
noncomputable section
namespace ColorfulKCenter.Paper
open Lean.Grind TwoBalls

/-- The steps to two neighbors that are 60° apart. -/
def sixths : List (Vertex × Vertex) :=
  [((1, 0), (0, 1)), ((0, 1), (-1, 1)), ((-1, 1), (-1, 0)), ((-1, 0), (0, -1)), ((0, -1), (1, -1)),
    ((1, -1), (1, 0))].flatMap fun pair => [pair, pair.swap]

structure Frame where
  origin : Vertex
  steps : Vertex × Vertex
  valid : steps ∈ sixths

namespace Frame
variable {ρ L : ℝ} (F : Frame)

def point (ρ L x h : ℝ) : Point :=
  gridPoint ρ (L * F.origin.1 + (x - h / 2) * F.steps.1.1 + h * F.steps.2.1)
    (L * F.origin.2 + (x - h / 2) * F.steps.1.2 + h * F.steps.2.2)

def stop : Vertex := (F.origin.1 + F.steps.1.1, F.origin.2 + F.steps.1.2)

/-- Change the steps in a way that keeps them 60° apart. -/
private def change (origin : Vertex) (f : Vertex × Vertex → Vertex × Vertex)
    (valid : ∀ steps ∈ sixths, f steps ∈ sixths := by decide) : Frame :=
  ⟨origin, f F.steps, valid _ F.valid⟩

def mirror : Frame := F.change F.origin fun (f, s) => (f, (f.1 - s.1, f.2 - s.2))
/-- The next edge, mirrored. -/
def next : Frame := F.change F.origin fun (f, s) => (s, f)
/-- The opposite edge. -/
def back : Frame := F.change F.origin fun (f, s) => ((-f.1, -f.2), (s.1 - f.1, s.2 - f.2))
/-- The same edge from its other end. -/
def reverse : Frame := F.change F.stop fun (f, s) => ((-f.1, -f.2), (s.1 - f.1, s.2 - f.2))

local macro "same_point" : tactic =>
  `(tactic| (
    simp only [point, mirror, next, back, reverse, change, stop, Ring.intCast_sub, Ring.intCast_neg,
      Ring.intCast_add, Vertex.place_eq, gridPoint, Point.mk.injEq]
    constructor <;> grobner))

theorem point_mirror (x h : ℝ) : F.mirror.point ρ L x h = F.point ρ L x (-h) := by same_point
theorem point_back (x h : ℝ) : F.back.point ρ L x h = F.point ρ L (-x) h := by same_point
theorem point_reverse (x h : ℝ) : F.reverse.point ρ L x h = F.point ρ L (L - x) h := by same_point
theorem point_next (x h : ℝ) :
    F.next.point ρ L x h = F.point ρ L (x / 2 + 3 / 4 * h) (x - h / 2) := by same_point
theorem place_origin : F.origin.place (L * ρ) = F.point ρ L 0 0 := by same_point
theorem place_stop : F.stop.place (L * ρ) = F.point ρ L L 0 := by same_point

/-- The square of the length of a step. -/
private def square (x y : Int) : Int := x * x + x * y + y * y

theorem dist_square (x h x' h' : ℝ) :
    dist (F.point ρ L x h) (F.point ρ L x' h') ^ 2 = ρ ^ 2 * norm (x - x') (h - h') := by
  have triangle : ∀ p ∈ sixths, square p.1.1 p.1.2 = 1 ∧ square p.2.1 p.2.2 = 1 ∧
      square (p.1.1 - p.2.1) (p.1.2 - p.2.2) = 1 := by decide
  obtain ⟨first, second, third⟩ := triangle _ F.valid
  have cast {m : Int} (unit : m = 1) : (m : ℝ) = 1 := unit ▸ Ring.intCast_one
  have sides := And.intro (cast first) (And.intro (cast second) (cast third))
  simp only [square, Ring.intCast_add, Ring.intCast_mul, Ring.intCast_sub] at sides
  rw [point, point, dist_gridPoint, norm]
  clear triangle cast first second third
  grobner

theorem dist_le (hρ : 0 < ρ) {x h x' h' r : ℝ} (hr : 0 ≤ r) :
    dist (F.point ρ L x h) (F.point ρ L x' h') ≤ r * ρ ↔ norm (x - x') (h - h') ≤ r ^ 2 := by
  rw [Paper.dist_le (mul_nonneg hr (le_of_lt hρ)), dist_square,
    show (r * ρ) ^ 2 = ρ ^ 2 * r ^ 2 by grobner, scale_le hρ]

/-- The frame along an edge. -/
def _root_.ColorfulKCenter.Paper.Edge.frame : Edge → Frame
  | ⟨v, .deg0⟩ => ⟨v, ((1, 0), (0, 1)), by decide⟩
  | ⟨v, .deg60⟩ => ⟨v, ((0, 1), (-1, 1)), by decide⟩
  | ⟨v, .deg120⟩ => ⟨v, ((-1, 1), (-1, 0)), by decide⟩

/-- In the frame, the edge e runs from (0, 0) to (L, 0). -/
structure Along (ρ L : ℝ) (e : Edge) : Prop where
  ends : ∀ v, v ∈ e.ends ↔ v = F.origin ∨ v = F.stop
  voronoi : ∀ x h, e.voronoi (L * ρ) (F.point ρ L x h) ↔ Inside L x h
  onto : ∀ p, ∃ x h, p = F.point ρ L x h
  middle : F.point ρ L (L / 2) 0 = e.point (L * ρ) (1 / 2) 0

theorem along_frame (hρ : 0 < ρ) (hL : 0 < L) (e : Edge) : e.frame.Along ρ L e := by
  have scaled t h : e.frame.point ρ L (L * t) (L * h) = e.point (L * ρ) t h := by
    rcases e with ⟨⟨_, _⟩, _ | _ | _⟩ <;>
      simp only [Edge.frame, point, Edge.point, gridPoint, Ring.intCast_neg, Ring.intCast_one,
        Ring.intCast_zero, Point.mk.injEq] <;> constructor <;> grobner
  refine ⟨?_, fun x h => ?_, fun p => ?_, by rw [← scaled]; congr 1 <;> grobner⟩
  · rcases e with ⟨⟨_, _⟩, _ | _ | _⟩ <;>
      simp [Edge.frame, Edge.ends, Edge.stop, stop, Int.sub_eq_add_neg]
  · have multiple (y : ℝ) : ∃ t, y = L * t := ⟨L⁻¹ * y, by
      rw [← Semiring.mul_assoc, Field.mul_inv_cancel (by grind), Semiring.one_mul]⟩
    obtain ⟨⟨t, rfl⟩, ⟨h, rfl⟩⟩ := And.intro (multiple x) (multiple h)
    have le (p q : ℝ) := (Field.IsOrdered.mul_le_mul_iff_of_pos_left (a := p) (b := q) hL).symm
    rw [scaled, Edge.voronoi_point (mul_pos hL hρ), Rhombus, Inside, le, le (-3 * h), le (3 * h),
      le (-3 * h) (2 - _)]
    clear le multiple scaled
    grind
  · obtain ⟨t, h, same⟩ := e.exists_point (mul_pos hL hρ) p
    exact ⟨_, _, same.trans (scaled t h).symm⟩

variable {F} {e : Edge}

theorem Along.mirror (along : F.Along ρ L e) : F.mirror.Along ρ L e :=
  ⟨along.ends, fun x h => by rw [point_mirror, along.voronoi, Inside, Inside]; grind,
    fun p => let ⟨x, h, same⟩ := along.onto p
      ⟨x, -h, by rw [point_mirror, AddCommGroup.neg_neg, same]⟩,
    by rw [point_mirror, AddCommGroup.neg_zero, along.middle]⟩

theorem reverse_stop : F.reverse.stop = F.origin := by
  simp only [reverse, change, stop, Int.add_neg_cancel_right]

theorem Along.reverse (along : F.Along ρ L e) : F.reverse.Along ρ L e :=
  ⟨fun v => by rw [along.ends, reverse_stop]; exact or_comm,
    fun x h => by rw [point_reverse, along.voronoi, Inside, Inside]; grind,
    fun p => let ⟨x, h, same⟩ := along.onto p
      ⟨L - x, h, by rw [point_reverse, same]; congr 1; grobner⟩,
    by rw [point_reverse, ← along.middle]; congr 1; grobner⟩

theorem exists_along (hρ : 0 < ρ) (hL : 0 < L) {v} (hv : v ∈ e.ends) :
    ∃ F : Frame, F.origin = v ∧ F.Along ρ L e :=
  have along := along_frame hρ hL e
  ((along.ends v).1 hv).elim (⟨_, ·.symm, along⟩) (⟨e.frame.reverse, ·.symm, along.reverse⟩)

/-- Frames with the same first step differ by a mirror at most. -/
theorem eq_or_mirror {G : Frame} (origin : G.origin = F.origin) (step : G.steps.1 = F.steps.1) :
    G = F ∨ G = F.mirror := by
  have all : ∀ p ∈ sixths, ∀ q ∈ sixths, q.1 = p.1 →
      q = p ∨ q = (p.1, (p.1.1 - p.2.1, p.1.2 - p.2.2)) := by decide
  have := all _ F.valid _ G.valid step
  cases F; cases G
  simp only [mirror, change, mk.injEq] at *
  exact this.imp (⟨origin, ·⟩) (⟨origin, ·⟩)

theorem Along.of_step {G : Frame} (along : F.Along ρ L e) (origin : G.origin = F.origin)
    (step : G.steps.1 = F.steps.1) : G.Along ρ L e :=
  (eq_or_mirror origin step).elim (· ▸ along) (· ▸ along.mirror)

theorem exists_edge (hρ : 0 < ρ) (hL : 0 < L) (F : Frame) : ∃ e, F.Along ρ L e := by
  have forward slope : (Edge.mk F.origin slope).frame.steps.1 = F.steps.1 → ∃ e, F.Along ρ L e :=
    fun step => ⟨_, (along_frame hρ hL _).of_step (by cases slope <;> rfl) step.symm⟩
  have backward slope :
      (Edge.mk F.stop slope).frame.reverse.steps.1 = F.steps.1 → ∃ e, F.Along ρ L e := fun step =>
    ⟨_, (along_frame hρ hL _).reverse.of_step (by
      cases slope <;> simp only [Edge.frame, Frame.reverse, change, stop, Prod.ext_iff] at * <;>
        omega) step.symm⟩
  have six : ∀ p ∈ sixths, p.1 ∈ [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)] := by decide
  have := six _ F.valid
  simp only [List.mem_cons, List.not_mem_nil, or_false] at this
  rcases this with step | step | step | step | step | step
  · exact forward .deg0 step.symm
  · exact forward .deg60 step.symm
  · exact forward .deg120 step.symm
  · exact backward .deg0 step.symm
  · exact backward .deg60 step.symm
  · exact backward .deg120 step.symm

/-- Two edges from a vertex are in a row, or their middles are at most (√3/2)·L apart. -/
theorem in_a_row (hρ : 0 < ρ) (hL : 0 < L) {G : Frame} (origin : G.origin = F.origin) :
    G.steps.1 = F.back.steps.1 ∨
      dist (F.point ρ L (L / 2) 0) (G.point ρ L (L / 2) 0) ≤ 7 / 8 * L * ρ := by
  have all : ∀ p ∈ sixths, ∀ q ∈ sixths, q.1 = (-p.1.1, -p.1.2) ∨
      square (p.1.1 - q.1.1) (p.1.2 - q.1.2) ≤ 3 := by decide
  refine (all _ F.valid _ G.valid).imp id fun near => ?_
  have near := mul_le_mul_of_nonneg_left ((intCast_le (K := ℝ)).2 near) (square_nonneg L)
  rw [Paper.dist_le (mul_nonneg (by grind) (le_of_lt hρ)), point, point, dist_gridPoint, origin,
    show (7 / 8 * L * ρ) ^ 2 = ρ ^ 2 * (7 / 8 * L) ^ 2 by grobner, scale_le hρ]
  simp only [square, Ring.intCast_add, Ring.intCast_mul, Ring.intCast_sub,
    show ((3 : Int) : ℝ) = 3 from Ring.intCast_ofNat 3] at near
  have := square_nonneg L
  clear all
  grind

end Frame
end ColorfulKCenter.Paper

import ColorfulKCenter.Theorems
/-! # The dynamic program, on concrete inputs -/
noncomputable section
namespace ColorfulKCenter.Paper

/-! ## What the dynamic program reads, in a form that Lean can compute with -/

namespace Sample
variable {n c : Nat} [NeZero n] (s : Sample n c)

theorem samePlace : (s.places.squares.balls 0).Of s.plane.toInstance 0 :=
  root_zero ▸ s.squares.balls Rat.le_refl

def counts (i : Fin n) (a : Fin c) : Nat := s.demand.amount a (s.places.squares.balls 0 i)

theorem countsAt : s.plane.countsAt = s.counts :=
  funext fun i => funext fun a => s.of.amount a _ (s.samePlace i)

theorem locations (L : List (Fin n))
    (h : L.Pairwise (¬ s.places.squares.balls 0 · ·) ∧
      ∀ j, ∃ i ∈ L, s.places.squares.balls 0 i j := by decide +kernel) : s.plane.Locations L :=
  ⟨fun _ _ => rfl, h.1.imp fun apart => not_le.1 (apart ∘ (s.samePlace _ _).1),
    fun j _ => (h.2 j).imp fun i => And.imp_right (s.samePlace i j).2⟩

end Sample

namespace Example

-- A `def` takes its type from the theorem, so that the conclusion need not be written again.
set_option linter.defProp false

def pair_solved := ColorfulKCenter.knapsack_correct _ _ _ _ (pair.locations [0, 1])

/-- Three heaps: two red and two blue points, three red ones, and three blue ones. With k = 2. -/
def heaps (red blue : Nat) : Sample 10 2 :=
  ⟨#v[((0, 0), 0), ((0, 0), 0), ((0, 0), 1), ((0, 0), 1), ((1, 0), 0), ((1, 0), 0), ((1, 0), 0),
    ((2, 0), 1), ((2, 0), 1), ((2, 0), 1)], #v[red, blue], 2⟩

def heaps_solved := knapsack_correct _ _ _ _ ((heaps 3 3).locations [0, 4, 7])

/-- Greed would take the first heap, which is the largest. No second heap completes that choice. -/
theorem greedy_fails :
    ∀ i, ¬ (heaps 3 3).demand.met ((heaps 3 3).places.squares.balls 0) [0, i] := by
  decide +kernel

/-- The program takes the other two. -/
theorem heaps_solution : (heaps 3 3).plane.Solution [4, 7] 0 := by
  refine (heaps_solved.sound _ ?_).2
  rw [Sample.countsAt]
  show Knapsack.solve _ (heaps 3 3).demand.t 2 _ = _
  decide +kernel

/-- With r = 2 and b = 0, three choices from the first two heaps miss nothing. One entry stays. -/
theorem heaps_table :
    (Knapsack.table (heaps 2 0).counts (heaps 2 0).demand.t 2 [0, 4]).map
      (fun entry => (entry.missing.toList, entry.items)) = [([2, 0], []), ([0, 0], [0])] := by
  decide +kernel

/-- Two heaps can hold four points of either color, but not of both. -/
theorem heaps_no_solution : ¬ ∃ C, (heaps 4 4).plane.Solution C 0 := by
  rw [← (knapsack_correct _ _ _ _ ((heaps 4 4).locations [0, 4, 7])).complete,
    Sample.countsAt]
  show ¬ (Knapsack.solve _ (heaps 4 4).demand.t 2 _).isSome
  decide +kernel

def heaps_polynomial := heaps_solved.polynomial (show ∀ a, (heaps 3 3).demand.t a ≤ 10 by decide)

end Example
end ColorfulKCenter.Paper

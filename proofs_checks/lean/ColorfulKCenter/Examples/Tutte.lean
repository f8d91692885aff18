import ColorfulKCenter.Examples.Hypotheses
/-! # The Tutte matrix, on small inputs

Lean's kernel computes with the definitions, and each theorem is applied to an input that meets all
its hypotheses. -/
namespace ColorfulKCenter.Paper.Example
open Tutte

-- A `def` takes its type from the theorem, so that the conclusion need not be written again.
set_option linter.defProp false

/-! ## The signs of the Pfaffian -/

theorem pfaffian_four (a : Fin 4 → Fin 4 → Int) :
    pfaffian a [0, 1, 2, 3] = a 0 1 * a 2 3 - a 0 2 * a 1 3 + a 0 3 * a 1 2 := by
  simp [pfaffian, List.idxOf_cons]
  grind

def matrix (rows : List (List Int)) (u v : Nat) : Int := (rows.getD u []).getD v 0

/-- 1·6 − 2·5 + 3·4, the example in `prime_field.py`. -/
theorem pfaffian_as_in_python :
    pfaffian (matrix [[0, 1, 2, 3], [-1, 0, 4, 5], [-2, -4, 0, 6], [-3, -5, -6, 0]]) [0, 1, 2, 3] =
      8 := by
  decide +kernel

/-- Of these fifteen terms, eight are 1 and seven are −1. -/
theorem pfaffian_six :
    pfaffian (fun u v : Int => (v - u).sign) [0, 1, 2, 3, 4, 5] = 1 := by decide +kernel

/-! ## A weighted 4-cycle -/

/-- The edge i leads from i to i+1. The perfect matchings weigh 1 + 2 and 0 + 3. -/
def square : Graph (Fin 4) (Fin 4) where
  vertices := [0, 1, 2, 3]
  edges := [0, 1, 2, 3]
  start i := i
  stop i := i + 1
  weight i := #v[1, 0, 2, 3][i]
  vertices_nodup := by decide
  edges_nodup := by decide

theorem square_perfect : square.Perfect [0, 2] 3 := ⟨by decide, by decide, by decide⟩

/-- The Pfaffian is (r₀·r₂ − r₁·r₃)·z³: the weight 3 occurs, and the others do not. -/
theorem square_pfaffian :
    (List.range 7).map (square.coefficient · (#v[2, 3, 5, 7][·])) =
      [0, 0, 0, 2 * 5 - 3 * 7, 0, 0, 0] := by
  decide +kernel

theorem five_is_prime : IsPrime 5 := ⟨by decide, fun d divides =>
  (by decide : ∀ d ≤ 5, d ∣ 5 → d = 1 ∨ d = 5) d (Nat.le_of_dvd (by decide) divides) divides⟩

/-- A value that is not 0 shows that there is a matching. -/
theorem weight_3_occurs : ∃ M, square.Perfect M 3 :=
  ((ColorfulKCenter.matching_polynomial _ _ square 3).2 5 five_is_prime).1
    ⟨(#v[2, 3, 5, 7][·]), by decide +kernel⟩

/-- No two edges weigh 7, so no r says that they do. -/
theorem weight_7_does_not (r : Fin 4 → Int) : square.coefficient 7 r % 5 = 0 := by
  refine Decidable.byContradiction fun nonzero => ?_
  obtain ⟨M, perfect⟩ := ((matching_polynomial _ _ square 7).2 5 five_is_prime).1 ⟨r, nonzero⟩
  match M, perfect.length, perfect.total with
  | [e, f], _, total => exact (by decide : ∀ e f, sum [e, f] square.weight ≠ 7) e f total

/-- Of the 4⁴ draws from 1, …, 4, the theorem allows a half to miss the weight 3. -/
def square_misses_few :=
  ColorfulKCenter.matching_error _ _ square 3 5 [1, 2, 3, 4] five_is_prime (by decide)
    ⟨_, square_perfect⟩

/-- A quarter do miss it, as the two terms can cancel. -/
theorem square_misses :
    (draws [1, 2, 3, 4] square.edges).countP (fun r => square.coefficient 3 r % 5 = 0) = 64 := by
  decide +kernel

/-! ## Parallel edges and a loop -/

/-- An edge is named by its ends and its weight. -/
def bundle : Graph Nat (Nat × Nat × Nat) where
  vertices := [0, 1]
  edges := [(0, 1, 2), (1, 0, 2), (0, 1, 0), (0, 0, 1)]
  start e := e.1
  stop e := e.2.1
  weight e := e.2.2
  vertices_nodup := by decide
  edges_nodup := by decide

/-- Each parallel edge has a term of its own, and the loop has none. -/
theorem bundle_pfaffian :
    [0, 1, 2].map (bundle.coefficient · fun e => 10 ^ bundle.edges.idxOf e) = [100, 0, 1 - 10] := by
  decide +kernel

/-! ## The paper's G, on `towns` -/

/-- G exists for two edges, and its Pfaffian has the term of a wanted weight. -/
theorem towns_tutte : ∃ G totals r, G'.IsG 2 G ∧ towns.plane.Wanted totals ∧
    G.coefficient (G'.encode totals) r % 5 ≠ 0 := by
  obtain ⟨k, M, totals, wanted, perfect, -, length⟩ := corollary_15
  obtain rfl : k = 2 := length fun _ _ => rfl
  obtain ⟨⟨G, isG⟩, same⟩ := ColorfulKCenter.matching_in_g _ _ _ _ _ G' 2 perfect.fits
  obtain ⟨r, nonzero⟩ := ((matching_polynomial _ _ G _).2 5 five_is_prime).2
    ⟨M, (same G isG M _).2 perfect⟩
  exact ⟨G, totals, r, isG, wanted, nonzero⟩

end ColorfulKCenter.Paper.Example

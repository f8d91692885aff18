import ColorfulKCenter.Checker.Problem
/-! A quick test for the open ball. Coordinates are rounded down to a lattice, with about a million
steps to the radius, and only the pairs at the ball's edge get their exact distance. -/
namespace ColorfulKCenter.Checker

/-- The norm's key, from gaps that are one step less than those on the lattice. -/
def latticeKey (norm : Norm) : List Nat → List Nat → Nat
  | a :: p, b :: q =>
    let gap := (a - b) + (b - a) - 1
    match norm with
    | .euclidean => gap * gap + latticeKey norm p q
    | .manhattan => gap + latticeKey norm p q
    | .chebyshev => max gap (latticeKey norm p q)
  | _, _ => 0

def latticeSquared (norm : Norm) (p q : List Nat) : Nat :=
  let key := latticeKey norm p q
  match norm with
  | .euclidean => key
  | _ => key * key

def onLattice (scale low x : Rat) : Nat := (scale * (x - low)).floor.toNat

structure Balls where
  space : Space
  bound : Rat
  points : Array (List Nat) := #[]
  sites : Array (List Nat) := #[]
  /-- From this key on the lattice, a pair is outside. -/
  outer : Nat := 0
  /-- Below this one it counts as inside. A mistake here could only refuse a true certificate. -/
  inner : Nat := 0

def latticeScale (bound : Rat) : Rat :=
  (2 ^ (20 + bound.den.log2 / 2) : Nat) / (2 ^ (bound.num.toNat.log2 / 2) : Nat)

def Balls.of (space : Space) (bound : Rat) : Balls :=
  match space with
  | .matrix _ => { space, bound }
  | .coordinates _ points sites =>
    let scale := latticeScale bound
    let low := (points ++ sites).foldl (fun low place => place.foldl min low) 0
    let outer := (scale ^ 2 * bound).ceil.toNat
    -- Rounding hides less than 2 steps an axis, and the radius has fewer than 2²¹ steps.
    let hidden := 2 * (points.getD 0 []).length
    { space, bound, outer
      inner := outer - 1 - hidden * (2 ^ 22 + hidden)
      points := points.map (·.map (onLattice scale low))
      sites := sites.map (·.map (onLattice scale low)) }

def Balls.exactly (B : Balls) (j i : Nat) : Bool := (B.space.squaredDistance j i).any (· < B.bound)

def Balls.near (B : Balls) (j i : Nat) : Bool :=
  match B.space with
  | .matrix _ => B.exactly j i
  | .coordinates norm _ _ =>
    let key := latticeSquared norm (B.points.getD j []) (B.sites.getD i [])
    key < B.outer && (key < B.inner || B.exactly j i)

theorem square_le {a b : Rat} (low : 0 ≤ a) (high : a ≤ b) : a * a ≤ b * b := by
  have := Rat.mul_nonneg (a := b - a) (b := b + a) (by grind) (by grind)
  grind

theorem onLattice_sub_le (scale low a b : Rat) :
    ((onLattice scale low a - onLattice scale low b - 1 : Nat) : Rat) ≤
      max 0 (scale * (a - b)) := by
  unfold onLattice
  have above := Rat.floor_le (scale * (a - low))
  have below := Rat.lt_floor_add_one (scale * (b - low))
  generalize (scale * (a - low)).floor = x at *
  generalize (scale * (b - low)).floor = y at *
  by_cases zero : x.toNat - y.toNat - 1 = 0
  · rw [zero]; grind
  · have : ((x.toNat - y.toNat - 1 : Nat) : Int) ≤ x - (y + 1) := by omega
    have := Rat.intCast_le_intCast.2 this
    rw [Rat.intCast_natCast, Rat.intCast_sub] at this
    grind

theorem latticeGap_le {scale : Rat} (positive : 0 ≤ scale) (low a b : Rat) :
    let x := onLattice scale low a
    let y := onLattice scale low b
    (((x - y) + (y - x) - 1 : Nat) : Rat) ≤ scale * max (a - b) (b - a) := by
  intro x y
  have := onLattice_sub_le scale low a b
  have := onLattice_sub_le scale low b a
  have := Rat.mul_le_mul_of_nonneg_left (show a - b ≤ max (a - b) (b - a) by grind) positive
  have := Rat.mul_le_mul_of_nonneg_left (show b - a ≤ max (a - b) (b - a) by grind) positive
  by_cases x ≤ y
  · rw [show (x - y) + (y - x) - 1 = y - x - 1 by omega]; grind
  · rw [show (x - y) + (y - x) - 1 = x - y - 1 by omega]; grind

theorem latticeKey_le {scale : Rat} (positive : 0 ≤ scale) (low : Rat) (p q : List Rat) :
    let key norm : Rat :=
      latticeKey norm (p.map (onLattice scale low)) (q.map (onLattice scale low))
    key .euclidean ≤ scale ^ 2 * ((gaps p q).map (· ^ 2)).sum ∧
      key .manhattan ≤ scale * (gaps p q).sum ∧
      key .chebyshev ≤ scale * (gaps p q).foldr max 0 := by
  induction p generalizing q with
  | nil => simp [latticeKey, gaps]
  | cons a p ih =>
    cases q with
    | nil => simp [latticeKey, gaps]
    | cons b q =>
      have gap := latticeGap_le positive low a b
      have squared := square_le Rat.natCast_nonneg gap
      obtain ⟨_, _, _⟩ := ih q
      simp only [List.map, latticeKey, gaps, List.zipWith, List.sum_cons, List.foldr] at *
      generalize max (a - b) (b - a) = g at *
      refine ⟨by rw [Rat.natCast_add, Rat.natCast_mul]; grind, by rw [Rat.natCast_add]; grind, ?_⟩
      generalize List.foldr max (0 : Rat) _ = rest at *
      have := Rat.mul_le_mul_of_nonneg_left (show g ≤ max g rest by grind) positive
      have := Rat.mul_le_mul_of_nonneg_left (show rest ≤ max g rest by grind) positive
      rw [Nat.max_def]; split <;> grind

theorem latticeSquared_le {scale : Rat} (positive : 0 ≤ scale) (low : Rat) (norm) (p q : List Rat) :
    latticeSquared norm (p.map (onLattice scale low)) (q.map (onLattice scale low)) ≤
      scale ^ 2 * norm.squared (gaps p q) := by
  obtain ⟨euclidean, manhattan, chebyshev⟩ := latticeKey_le positive low p q
  have manhattan := square_le Rat.natCast_nonneg manhattan
  have chebyshev := square_le Rat.natCast_nonneg chebyshev
  cases norm <;> simp only [latticeSquared, Norm.squared, Rat.natCast_mul] <;> grind

theorem latticeScale_pos (bound : Rat) : 0 < latticeScale bound :=
  Rat.mul_pos (Rat.natCast_pos.2 (Nat.two_pow_pos _))
    (Rat.inv_pos.2 (Rat.natCast_pos.2 (Nat.two_pow_pos _)))

/-- All that soundness needs of the test: it misses no pair of the open ball. -/
theorem Balls.near_of_lt {space : Space} {bound d : Rat} {j i : Nat}
    (distance : space.squaredDistance j i = some d) (inside : d < bound) :
    (Balls.of space bound).near j i := by
  cases space with
  | matrix rows => simp [Balls.of, near, exactly, distance, inside]
  | coordinates norm points sites =>
    simp only [Balls.of, near, exactly, distance, Option.any_some, inside, decide_true,
      Bool.or_true, Bool.and_true]
    apply decide_eq_true
    simp only [Space.squaredDistance, Option.bind_eq_bind, Option.bind_eq_some_iff] at distance
    obtain ⟨p, hp, q, hq, same⟩ := distance
    simp only [Array.getD_eq_getD_getElem?, Array.getElem?_map, hp, hq, Option.map_some,
      Option.getD_some]
    have positive := latticeScale_pos bound
    rw [Int.lt_toNat, Rat.lt_ceil_iff, Rat.intCast_natCast]
    refine Std.lt_of_le_of_lt (latticeSquared_le (Std.le_of_lt positive) _ norm p q) ?_
    exact Rat.mul_lt_mul_of_pos_left (Option.some.inj same ▸ inside) (Rat.pow_pos positive)

end ColorfulKCenter.Checker

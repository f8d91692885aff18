import ColorfulKCenter.Theorems
/-! # Runs that the checker accepts, and one that it does not -/
namespace ColorfulKCenter.Paper.Example

def townsClaim : Run 5 :=
  { radiusSquared := 1, k := 3, guessed := [], guessedRadiusSquared := 1, centers := [3, 0] }

theorem towns_pseudo : towns.plane.IsGuess (root 1) ∧ townsClaim.Pseudo towns.plane.toInstance :=
  (ColorfulKCenter.run_sound _ _ towns.demand (.pseudo towns.places.squares) townsClaim
    (.rounding townsRun) (by decide +kernel)).2 _ towns.of towns.squares

/-- The same run is not one of `planar`, which rounds for k − 1. -/
theorem towns_not_planar :
    ¬ accepts towns.demand (.planar towns.places 9) townsClaim (.rounding townsRun) := by
  decide +kernel

/-- With α = 10 the side is 5, so the points 0 and 3 are the vertices (0, 0) and (4, 0). -/
def townsMatching : MatchingTrace 5 where
  edges := [⟨(0, 0), .deg0⟩, ⟨(4, 0), .deg0⟩]
  points e := if e.start = (0, 0) then [0, 1, 2] else [3, 4]
  center e := if e.start = (0, 0) then 0 else 3

theorem towns_planar : townsClaim.Case1 towns.plane ∨ townsClaim.Case2 towns.plane 10 :=
  ((run_sound _ _ towns.demand (.planar towns.places 10) townsClaim (.matching townsMatching 10 0)
    (by decide +kernel)).2 towns.plane towns.of fun _ => rfl).2

/-- The repair guesses the red ball, which grows to 11, and rounds for the blue points alone. -/
def townsGuess : Run 5 :=
  { radiusSquared := 1, k := 1, guessed := [0], guessedRadiusSquared := 121, centers := [3] }

def blueRun : RoundingTrace 5 where
  x := (#v[0, 0, 0, 1, 0][·])
  z := (#v[0, 0, 0, 1, 1][·])
  heads := [3]
  cluster _ j := 3 ≤ j
  opening := (#v[0, 0, 0, 1, 0][·])
  vertex := (#v[0, 0, 0, 1, 0][·])
  dual := [(0, -2)]
  units i := if i = 3 then [(0, -1)] else [(2 * i.val + 1, 1)]

theorem towns_refined : townsGuess.Absorbing towns.plane 10 ∨ townsGuess.Case2 towns.plane 10 :=
  ((run_sound _ _ towns.demand (.refined towns.places 10) townsGuess (.rounding blueRun)
    (by decide +kernel)).2 towns.plane towns.of fun _ => rfl).2

end ColorfulKCenter.Paper.Example

import ColorfulKCenter.Examples.Hypotheses
/-! # The sizes, on concrete inputs with α = 9 -/
noncomputable section
namespace ColorfulKCenter.Paper

theorem Sample.inRange {n c : Nat} [NeZero n] (s : Sample n c)
    (h : s.k ≤ n ∧ ∀ a, s.demand.t a ≤ n := by decide +kernel) : s.plane.InRange := h

namespace Example.Size

-- A `def` takes its type from the theorem, so that the conclusion need not be written again.
set_option linter.defProp false

def twoColorSizes := ColorfulKCenter.polynomial_size 5 2 Rat
def threeColorSizes := polynomial_size 5 3 Rat

def guesses := twoColorSizes.guesses towns.plane.toInstance
def twoColors := twoColorSizes.twoColors _ 9 towns.inRange
def manyColors := threeColorSizes.manyColors _ 9 kite.inRange
def repaired := threeColorSizes.repaired _ 9 kite.inRange
def figure1 := twoColorSizes.figure1 _ (root 1) towns.inRange
def rounds := twoColorSizes.rounds _ _ _ _ _ (root_nonneg 1) townsRun_valid.2.1
def figure2 := twoColorSizes.figure2 _ _ _ _ _ towns.inRange (root_nonneg 1) townsRun_valid.2.1
def matchings := twoColorSizes.matchings _ towns.inRange

theorem graph : ∃ G, G'.IsG 2 G ∧ G.vertices.length ≤ 14 * 5 :=
  have ⟨G, isG⟩ := G'.exists_G 2
  ⟨G, isG, (twoColorSizes.graph _ _ _ G' 2 G alpha radius isG).1⟩

/-- The bounds reach a residual instance through its call: here the point 0 of `kite` is guessed. -/
def residual_matchings :=
  have call : .separated [0] (kite.plane.without [0] (kite.plane.d 0 1)) (kite.plane.d 0 1) ∈
      kite.plane.manyColorsCalls :=
    List.mem_flatMap.2 ⟨_, Instance.mem_distances.2 ⟨0, 1, rfl⟩,
      List.mem_cons_of_mem _ (List.mem_map_of_mem (mem_shortLists (Nat.le_refl 1)))⟩
  threeColorSizes.matchings _ (manyColors.inRange _ call).1

end Example.Size
end ColorfulKCenter.Paper

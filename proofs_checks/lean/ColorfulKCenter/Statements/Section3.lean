import ColorfulKCenter.Statements.Grid
import ColorfulKCenter.Statements.Section2
/-! # Section 3: a constant approximation in the plane

The grid and Lemma 12 are in `Grid.lean`. Two errata are corrected here: a matching has *at most*
k edges, and ρ = 0 is a case of its own. `Errata.lean` refutes the printed forms.

The paper finds exact perfect matchings by a randomized algorithm that it cites. Here that step
returns any perfect matching of a wanted weight, and fails only if there is none. -/
noncomputable section
namespace ColorfulKCenter.Paper

variable {n c : Nat}

/-- **Definition 10**, for the balls of radius ρ around C. -/
def Instance.Separated (I : Instance n c) (α : ℝ) (C : Centers n) (ρ : ℝ) : Prop :=
  C.Pairwise fun i j => α * ρ < I.d i j

/-- **Definition 10**, for an instance. -/
def Instance.IsSeparated (I : Instance n c) (α : ℝ) : Prop :=
  ∃ C OPT, I.IsOptimum OPT ∧ I.Solution C OPT ∧ I.Separated α C OPT

/-! ## Section 3.1: instances that are not separated -/

/-- **Lemma 11**, in any metric, but for its running time. -/
def Statement.Lemma11 : Prop :=
  ∀ (n : Nat) (K : Type) [OrderedField K] (I : Instance n 2) α OPT,
    0 < α → I.IsOptimum OPT → ¬ I.IsSeparated α →
    I.Guarantees ((I.withCenters (I.k - 1)).pseudo K) I.k (2 * (α + 1) * OPT)

/-! ## Section 3.2: the graphs G' and G -/

/-- P(e). -/
def PlaneInstance.region (I : PlaneInstance n c) (α ρ : ℝ) (e : Edge) : Set (Fin n) :=
  fun j => I.P j ∧ e.extended (α / 2 * ρ) ρ (I.place j)

/-- E'. -/
def PlaneInstance.edges (I : PlaneInstance n c) (α ρ : ℝ) : Set Edge :=
  fun e => ∃ j, I.region α ρ e j

/-- G', with its vertices V' listed in any order. -/
structure GridGraph (I : PlaneInstance n c) (α ρ : ℝ) where
  V : List Vertex
  nodup : V.Nodup
  ends : ∀ v, v ∈ V ↔ ∃ e, I.edges α ρ e ∧ v ∈ e.ends

/-- G' is finite, and N = O(n). -/
def Statement.GraphIsSmall : Prop :=
  ∀ (n c : Nat) (I : PlaneInstance n c) α ρ, 8 < α → 0 < ρ →
    Nonempty (GridGraph I α ρ) ∧ ∀ G' : GridGraph I α ρ, G'.V.length ≤ 7 * count I.P

/-- An edge of G: one of the grid, or one from v to the i-th auxiliary vertex. -/
inductive Link
  | grid (e : Edge)
  | auxiliary (v : Vertex) (i : Nat)

def Link.ends : Link → List (Vertex ⊕ Nat)
  | grid e => e.ends.map .inl
  | auxiliary v i => [.inl v, .inr i]

/-- Drop the auxiliary edges. -/
def gridEdges (M : List Link) : List Edge := M.filterMap fun | .grid e => some e | _ => none

/-- The totals that the algorithm tries: r ≤ r' ≤ |R| and b ≤ b' ≤ |B|. -/
def Instance.Wanted (I : Instance n c) (totals : Fin c → Nat) : Prop :=
  ∀ a, I.t a ≤ totals a ∧ totals a ≤ I.classSize a

namespace GridGraph
variable {I : PlaneInstance n c} {α ρ : ℝ} (G' : GridGraph I α ρ)

def N : Nat := 2 * max (count I.P) G'.V.length

/-- b'·N² + r', or for more colors the sum of Remark 17. -/
def encode (totals : Fin c → Nat) : Nat := ∑ a, totals a * G'.N ^ (2 * a.val)

/-- w_e. -/
def weight (e : Edge) : Nat := G'.encode fun a => I.amount a (I.region α ρ e)

/-- M is a matching in G', of the weight W. -/
structure Matching (M : List Edge) (W : Nat) : Prop where
  edges : ∀ e ∈ M, I.edges α ρ e
  disjoint : (M.flatMap Edge.ends).Nodup
  total : ∑ e ∈ M, G'.weight e = W

/-- M is a perfect matching of the weight W in G, which is G' with |V'| − 2k auxiliary vertices. -/
structure Perfect (k : Nat) (M : List Link) (W : Nat) : Prop where
  /-- Otherwise there is no G. -/
  fits : 2 * k ≤ G'.V.length
  edges : ∀ link ∈ M, match link with
    | .grid e => I.edges α ρ e
    | .auxiliary v i => v ∈ G'.V ∧ i < G'.V.length - 2 * k
  /-- Each vertex of G is an end just once. -/
  once : (M.flatMap Link.ends).Perm (G'.V.map .inl ++ (List.range (G'.V.length - 2 * k)).map .inr)
  /-- Auxiliary edges weigh nothing. -/
  total : ∑ e ∈ gridEdges M, G'.weight e = W

end GridGraph

/-- **Lemma 13**, with "at most k". The solution need not be optimal. If its centers are in P, as
in the paper, the matching has an edge for each of them. -/
def Statement.Lemma13 : Prop :=
  ∀ (n c : Nat) (I : PlaneInstance n c) α ρ (G' : GridGraph I α ρ) C,
    8 < α → 0 < ρ → I.Solution C ρ → I.Separated α C ρ →
    ∃ M totals, I.Wanted totals ∧ G'.Matching M (G'.encode totals) ∧ M.length ≤ I.k ∧
      ((∀ i ∈ C, I.P i) → M.length = C.length)

/-- **Observation 14.** -/
def Statement.Observation14 : Prop :=
  ∀ (n c : Nat) (I : PlaneInstance n c) α ρ (G' : GridGraph I α ρ) (k W : Nat),
    (∀ M', G'.Matching M' W → M'.length = k → ∃ M, G'.Perfect k M W ∧ gridEdges M = M') ∧
    (∀ M, G'.Perfect k M W → G'.Matching (gridEdges M) W ∧ (gridEdges M).length = k)

/-- **Corollary 15**, with "at most k", as in Lemma 13. -/
def Statement.Corollary15 : Prop :=
  ∀ (n c : Nat) (I : PlaneInstance n c) α ρ (G' : GridGraph I α ρ) C,
    8 < α → 0 < ρ → I.Solution C ρ → I.Separated α C ρ →
    ∃ k M totals, I.Wanted totals ∧ G'.Perfect k M (G'.encode totals) ∧ k ≤ I.k ∧
      ((∀ i ∈ C, I.P i) → k = C.length)

/-- Place a center at any point of P(e), for each matched edge e of the grid. -/
def PlaneInstance.placeCenters (I : PlaneInstance n c) (α ρ : ℝ) (M : List Link) : Algorithm n :=
  fun C => ∃ pick : Edge → Fin n,
    (∀ e ∈ gridEdges M, I.region α ρ e (pick e)) ∧ C = (gridEdges M).map pick

/-- **Lemma 16.** The centers can be placed, and any way to place them will do. -/
def Statement.Lemma16 : Prop :=
  ∀ (n c : Nat) (I : PlaneInstance n c) α ρ (G' : GridGraph I α ρ) k M (totals : Fin c → Nat),
    8 < α → 0 < ρ → G'.Perfect k M (G'.encode totals) → (∀ a, totals a ≤ I.classSize a) →
    (∃ C, I.placeCenters α ρ M C) ∧ ∀ C, I.placeCenters α ρ M C →
      C.Nodup ∧ C.length = k ∧ ∀ a, totals a ≤ I.amount a (I.balls C ((α / 2 + 2) * ρ))

/-! ## Section 3.2: the algorithm -/

/-- Build G for k edges, find any perfect matching of a wanted weight, and place the centers. -/
def PlaneInstance.matching (I : PlaneInstance n c) (α ρ : ℝ) (k : Nat) : Algorithm n := fun C =>
  ∃ (G' : GridGraph I α ρ) (M : List Link) (totals : Fin c → Nat),
    I.Wanted totals ∧ G'.Perfect k M (G'.encode totals) ∧ I.placeCenters α ρ M C

/-- L holds one point of P from each place that P occupies. -/
def Instance.Locations (I : Instance n c) (L : List (Fin n)) : Prop :=
  (∀ i ∈ L, I.P i) ∧ L.Pairwise (0 < I.d · ·) ∧ ∀ j, I.P j → I.balls L 0 j

/-- The knapsack problem: take at most k of L, whose counts add up to the requirements. -/
def Instance.knapsack (I : Instance n c) (L : List (Fin n)) : Algorithm n := fun C =>
  C.Sublist L ∧ C.length ≤ I.k ∧ ∀ a, I.t a ≤ ∑ i ∈ C, I.amount a (I.d i · ≤ 0)

/-- The case ρ = 0, which the paper omits. With any list of the locations, the knapsack problem
gives a solution of cost 0 if there is one. -/
def Statement.RadiusZero : Prop :=
  ∀ (n c : Nat) (I : Instance n c), (∃ L, I.Locations L) ∧
    ∀ L, I.Locations L → (∃ C, I.Solution C 0) → I.Guarantees (I.knapsack L) I.k 0

/-- Section 3.2 at one guess ρ, corrected. -/
def PlaneInstance.separatedAt (I : PlaneInstance n c) (α ρ : ℝ) : Algorithm n := fun C =>
  (ρ = 0 ∧ ∃ L, I.Locations L ∧ I.knapsack L C) ∨ (0 < ρ ∧ ∃ k ≤ I.k, I.matching α ρ k C)

/-- Section 3.2: try every guess, and keep the cheapest result. -/
def PlaneInstance.separated (I : PlaneInstance n c) (α : ℝ) : Algorithm n :=
  I.cheapest fun A => ∃ ρ, I.IsGuess ρ ∧ A = I.separatedAt α ρ

/-- **Remark 17.** For two colors and ρ' = OPT, it is the conclusion of Section 3.2. -/
def Statement.Remark17 : Prop :=
  ∀ (n c : Nat) (I : PlaneInstance n c) α C ρ', 8 < α → I.Solution C ρ' → I.Separated α C ρ' →
    I.Guarantees (I.separated α) I.k ((α / 2 + 2) * ρ')

/-! ## Section 3.3 -/

/-- Run both subroutines at every guess, the first only if k − 1 > 0, and keep the cheapest. -/
def PlaneInstance.twoColors (I : PlaneInstance n 2) (K : Type) [OrderedField K] (α : ℝ) :
    Algorithm n :=
  I.cheapest fun A => ∃ ρ, I.IsGuess ρ ∧
    (2 ≤ I.k ∧ A = (I.withCenters (I.k - 1)).rounding K ρ ∨ A = I.separatedAt α ρ)

/-- **Theorem 18**, with the ratio 2(α+1), but for its running time and its chance of error. -/
def Statement.Theorem18 : Prop :=
  ∀ (n : Nat) (K : Type) [OrderedField K] (I : PlaneInstance n 2) α OPT,
    8 < α → 1 ≤ I.k → I.IsOptimum OPT → I.Guarantees (I.twoColors K α) I.k (2 * (α + 1) * OPT)

/-- The same algorithm with no correction: it matches exactly k edges, and only where ρ > 0. -/
def PlaneInstance.uncorrected (I : PlaneInstance n 2) (K : Type) [OrderedField K] (α : ℝ) :
    Algorithm n :=
  I.cheapest fun A => ∃ ρ, I.IsGuess ρ ∧
    (2 ≤ I.k ∧ A = (I.withCenters (I.k - 1)).rounding K ρ ∨ 0 < ρ ∧ A = I.matching α ρ I.k)

/-- **Theorem 18** holds of that algorithm too, if the optimum is not 0. -/
def Statement.Theorem18Uncorrected : Prop :=
  ∀ (n : Nat) (K : Type) [OrderedField K] (I : PlaneInstance n 2) α OPT,
    8 < α → (∀ j, I.P j) → I.IsOptimum OPT → 0 < OPT →
    I.Guarantees (I.uncorrected K α) I.k (2 * (α + 1) * OPT)

end ColorfulKCenter.Paper

import ColorfulKCenter.Statements.Section3
/-! # Exact perfect matching, by the Tutte matrix

Section 3.2 cites a randomized algorithm for this step. `planar-literal` gives each edge a random
value, and asks whether the Pfaffian of the Tutte matrix has the term z^W. This file says why that
decides whether a perfect matching weighs W, and how rarely it errs. Arithmetic is over the
integers, and the result is read modulo a prime.

It does not cover how the code finds that coefficient (elimination and interpolation), how it then
recovers the edges, or the smaller matrix of the tuned methods. -/
namespace ColorfulKCenter.Paper
namespace Tutte

/-! ## Primes, polynomials and Pfaffians -/

/-- p is at least 2, and has no divisor but 1 and itself. -/
def IsPrime (p : Nat) : Prop := 2 ≤ p ∧ ∀ d, d ∣ p → d = 1 ∨ d = p

/-- A polynomial in z, given by the coefficient of each power. Nothing here needs to know that only
finitely many are not 0. -/
structure Polynomial where
  coefficient : Nat → Int

/-- a·z^w. -/
def monomial (a : Int) (w : Nat) : Polynomial := ⟨fun i => if i = w then a else 0⟩

instance : OfNat Polynomial 0 := ⟨monomial 0 0⟩
instance : OfNat Polynomial 1 := ⟨monomial 1 0⟩
instance : Neg Polynomial := ⟨fun f => ⟨fun i => -f.coefficient i⟩⟩
instance : Add Polynomial := ⟨fun f g => ⟨fun i => f.coefficient i + g.coefficient i⟩⟩
instance : Mul Polynomial :=
  ⟨fun f g => ⟨fun i => ∑ j ∈ List.range (i + 1), f.coefficient j * g.coefficient (i - j)⟩⟩

variable {X E : Type}

/-- The Pfaffian of the matrix A, whose rows and columns are the listed vertices, each listed once.
Expand along the first row, that of u: each later entry `A u v`, with the signs +, −, +, … in turn,
multiplies the Pfaffian without u and v. An odd number of vertices gives 0. -/
def pfaffian [DecidableEq X] {R : Type} [OfNat R 0] [OfNat R 1] [Neg R] [Add R] [Mul R]
    (A : X → X → R) : List X → R
  | [] => 1
  | u :: rest =>
    ∑ v ∈ rest, (if rest.idxOf v % 2 = 0 then A u v else -A u v) * pfaffian A (rest.erase v)
termination_by vertices => vertices.length
decreasing_by exact Nat.lt_succ_of_le List.length_erase_le

/-! ## Graphs and their Tutte matrices -/

/-- A graph with a weight on each edge. Edges have names, so two may have the same ends. A loop is
allowed, and so is an end that is not a vertex; no perfect matching has such an edge. -/
structure Graph (X E : Type) where
  vertices : List X
  edges : List E
  /-- One end of an edge. Which end comes first matters only to the signs. -/
  start : E → X
  /-- The other end. -/
  stop : E → X
  weight : E → Nat
  vertices_nodup : vertices.Nodup
  edges_nodup : edges.Nodup

namespace Graph
variable (G : Graph X E)

/-- Both ends of an edge. -/
def ends (e : E) : List X := [G.start e, G.stop e]

/-- M is a perfect matching of the weight W. -/
structure Perfect (M : List E) (W : Nat) : Prop where
  edges : ∀ e ∈ M, e ∈ G.edges
  /-- Each vertex is an end just once. -/
  once : (M.flatMap G.ends).Perm G.vertices
  total : ∑ e ∈ M, G.weight e = W

variable [DecidableEq X]

/-- 1 if e leads from u to v, −1 if it leads from v to u, and otherwise 0. A loop gives 1 − 1. -/
def direction (e : E) (u v : X) : Int :=
  (if G.ends e = [u, v] then 1 else 0) - (if G.ends e = [v, u] then 1 else 0)

/-- The Tutte matrix, where each edge e has the value `r e`. An edge of weight w from u to v adds
r_e·z^w to the entry (u, v), and its negative to the entry (v, u). -/
def tutteMatrix (r : E → Int) (u v : X) : Polynomial :=
  ∑ e ∈ G.edges, monomial (G.direction e u v * r e) (G.weight e)

/-- The coefficient of z^W in the Pfaffian of the Tutte matrix. -/
def coefficient (W : Nat) (r : E → Int) : Int :=
  (pfaffian (G.tutteMatrix r) G.vertices).coefficient W

end Graph

/-- A term of a polynomial in the r's: a sign, times r_e for each of some edges. -/
structure Term (E : Type) where
  sign : Int
  edges : List E

/-- The term at the values r. -/
def Term.value (t : Term E) (r : E → Int) : Int := t.sign * (t.edges.map r).prod

/-- The list has one term, of the sign 1 or −1, for each perfect matching of the weight W, and no
other term. Two lists of the same edges are the same matching. -/
structure Graph.OneTermEach (G : Graph X E) (W : Nat) (terms : List (Term E)) : Prop where
  signs : ∀ t ∈ terms, t.sign = 1 ∨ t.sign = -1
  only : ∀ t ∈ terms, G.Perfect t.edges W
  all : ∀ M, G.Perfect M W → ∃ t ∈ terms, t.edges.Perm M
  once : terms.Pairwise fun s t => ¬ s.edges.Perm t.edges

/-- Every way to give each of these edges one of the values. Anything else gets 0. -/
def draws [DecidableEq E] (values : List Int) : List E → List (E → Int)
  | [] => [fun _ => 0]
  | e :: rest => (draws values rest).flatMap fun r => values.map fun x f => if f = e then x else r f

end Tutte
open Tutte

/-! ## The statements -/

/-- **The matching polynomial.** As a polynomial in the r's, the coefficient of z^W has one term for
each perfect matching of the weight W. Modulo a prime it is not the zero polynomial just if there is
such a matching. So if there is none it is 0 for every r, and the test errs on one side only.

"Not the zero polynomial" is written as "not 0 at some r". These are the same because, by the first
part, no r_e is squared. Such a polynomial is not 0 where the variables of a shortest term are 1 and
the others are 0. -/
def Statement.MatchingPolynomial : Prop :=
  ∀ (X E : Type) [DecidableEq X] (G : Graph X E) (W : Nat),
    (∃ terms, G.OneTermEach W terms ∧ ∀ r, G.coefficient W r = ∑ t ∈ terms, t.value r) ∧
    ∀ p, IsPrime p → ((∃ r, G.coefficient W r % p ≠ 0) ↔ ∃ M, G.Perfect M W)

/-- **The chance of error.** Let each of the m edges draw from s values that differ modulo p, such
as 0, …, p−1, or 1, …, p−1 as in our code. If a perfect matching weighs W, then of the s^m draws at
most the share (|V|/2)/s makes the coefficient 0 modulo p. -/
def Statement.MatchingError : Prop :=
  ∀ (X E : Type) [DecidableEq X] [DecidableEq E] (G : Graph X E) (W p : Nat) (values : List Int),
    IsPrime p → values.Pairwise (fun x y : Int => x % p ≠ y % p) → (∃ M, G.Perfect M W) →
    let all := draws values G.edges
    let misses := all.countP fun r => G.coefficient W r % p = 0
    all.length = values.length ^ G.edges.length ∧
      misses * values.length ≤ G.vertices.length / 2 * all.length

deriving instance DecidableEq for Link

/-- G is the paper's graph for k edges: G', and |V'| − 2k auxiliary vertices, each joined to all of
V' at the weight 0. Only the order of the edges is left open. -/
structure GridGraph.IsG {n c : Nat} {I : PlaneInstance n c} {α ρ : ℝ} (G' : GridGraph I α ρ)
    (k : Nat) (G : Graph (Vertex ⊕ Nat) Link) : Prop where
  vertices : G.vertices = G'.V.map .inl ++ (List.range (G'.V.length - 2 * k)).map .inr
  grid : ∀ e, .grid e ∈ G.edges ↔ I.edges α ρ e
  auxiliary : ∀ v i, .auxiliary v i ∈ G.edges ↔ v ∈ G'.V ∧ i < G'.V.length - 2 * k
  ends : ∀ link, G.ends link = link.ends
  grid_weight : ∀ e, G.weight (.grid e) = G'.weight e
  auxiliary_weight : ∀ v i, G.weight (.auxiliary v i) = 0

/-- **The paper's G is such a graph**, for any α and ρ, and its perfect matchings of each weight are
the very ones that `PlaneInstance.matching` asks for. So the two statements above apply to the step
that the paper leaves to the cited algorithm. -/
def Statement.MatchingInG : Prop :=
  ∀ (n c : Nat) (I : PlaneInstance n c) α ρ (G' : GridGraph I α ρ) k, 2 * k ≤ G'.V.length →
    (∃ G, G'.IsG k G) ∧ ∀ G, G'.IsG k G → ∀ M W, G.Perfect M W ↔ G'.Perfect k M W

end ColorfulKCenter.Paper

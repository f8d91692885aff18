import ColorfulKCenter.Statements.Section2
/-! # Ratio 3 in any metric

This is not in the paper. The steps and their names are those of docs/ratio-3.md. Every *guess* is
tried. Every other choice is made by a `Choices`, and the theorem holds for each valid one. -/
noncomputable section
namespace ColorfulKCenter.Paper.Ratio3
open Classical

/-- An instance in which each point has a weight of each color. -/
structure Weighted (n c : Nat) (K : Type) [OrderedField K] where
  d : Fin n → Fin n → ℝ
  metric : IsMetric d
  weight : Fin c → Fin n → K
  nonneg : ∀ a j, 0 ≤ weight a j
  t : Fin c → K
  k : Nat
  /-- Any one color. The others are *ordinary*. -/
  exempt : Fin c

/-- A state, but for the set U of the points in play, which is passed beside it. -/
structure State (n c : Nat) (K : Type) where
  opened : Centers n
  need : Fin c → K
  budget : Nat

/-- What step 4 records. -/
structure DenseSet (n : Nat) where
  I : Set (Fin n)
  D : Set (Fin n)

/-- The choices that the steps leave open. `Weighted.Valid` says what each must satisfy. -/
structure Choices (n c : Nat) (K : Type) where
  /-- For U, a color and p: the point q that gives the gain. -/
  best : Set (Fin n) → Fin c → Fin n → Fin n
  /-- For U and τ: the dense sets, and what is left of U. -/
  dense : Set (Fin n) → (Fin c → K) → List (DenseSet n) × Set (Fin n)
  /-- The states that step 5 keeps. -/
  prune : Set (State n c K) → Set (State n c K)
  /-- For U, the allowed points and a state: the heads that ALL opens, or that CLOSE does. -/
  all : Set (Fin n) → Set (Fin n) → State n c K → Option (Centers n)
  close : Set (Fin n) → Set (Fin n) → State n c K → Option (Centers n)

namespace Weighted
variable {n c : Nat} {K : Type} [OrderedField K] (I : Weighted n c K) (ρ : ℝ)

/-- a(X). -/
def amount (a : Fin c) (X : Set (Fin n)) : K := ∑ j with X j, I.weight a j

/-- B(p). -/
def ball (p : Fin n) : Set (Fin n) := fun j => I.d p j ≤ ρ

def balls (C : Centers n) : Set (Fin n) := fun j => ∃ p ∈ C, I.ball ρ p j

/-- F(q). -/
def flower (q : Fin n) : Set (Fin n) := fun j => ∃ p, I.ball ρ p q ∧ I.ball ρ p j

/-- At most k centers that meet every requirement at the radius ρ. -/
def Solution (C : Centers n) : Prop :=
  0 ≤ ρ ∧ C.length ≤ I.k ∧ ∀ a, I.t a ≤ I.amount a (I.balls ρ C)

def start : State n c K := ⟨[], I.t, I.k⟩

/-- Open the centers C, credit X, and spend so much. -/
def advance (s : State n c K) (C : Centers n) (X : Set (Fin n)) (spent : Nat) : State n c K :=
  ⟨s.opened ++ C, fun a => s.need a - lesser (s.need a) (I.amount a X), s.budget - spent⟩

/-! ## Rounding -/

section
variable (U allowed : Set (Fin n)) (s : State n c K)

/-- Figure 1, with z = 0 except on the allowed points of U. -/
structure FirstLP (x z : Fin n → K) : Prop where
  covered : ∀ j, z j ≤ ∑ i with I.ball ρ j i, x i
  budget : ∑ i, x i ≤ s.budget
  colors : ∀ a, s.need a ≤ ∑ j, I.weight a j * z j
  bounds : ∀ i, (0 ≤ x i ∧ x i ≤ 1) ∧ (0 ≤ z i ∧ z i ≤ 1)
  barred : ∀ j, ¬ (U j ∧ allowed j) → z j = 0

/-- The listed heads and their clusters come of the points that are still free. -/
def Heads (z : Fin n → K) (cluster : Fin n → Set (Fin n)) : Set (Fin n) → List (Fin n) → Prop
  | free, [] => ∀ j, free j → ¬ 0 < z j
  | free, j :: S => (free j ∧ 0 < z j ∧ ∀ i, free i → z i ≤ z j) ∧
      (∀ i, cluster j i ↔ free i ∧ I.flower ρ j i) ∧
        Heads z cluster (fun i => free i ∧ ¬ cluster j i) S

/-- The clusters, each taken y times, meet the need. -/
def SecondLP (S : List (Fin n)) (cluster : Fin n → Set (Fin n)) : Set (Fin n → K) := fun y =>
  (∀ a, s.need a ≤ ∑ i ∈ S, I.amount a (cluster i) * y i) ∧
  (∀ i ∈ S, 0 ≤ y i ∧ y i ≤ 1) ∧ ∀ i, i ∉ S → y i = 0

/-- The heads S, their clusters and the vertex y are a result of the three steps of the rounding. -/
def Rounded (S : List (Fin n)) (cluster : Fin n → Set (Fin n)) (y : Fin n → K) : Prop :=
  (∃ x z, I.FirstLP ρ U allowed s x z ∧ I.Heads ρ z cluster U S) ∧
  Extreme (I.SecondLP s S cluster) y ∧ ∀ y', I.SecondLP s S cluster y' → sum S y ≤ sum S y'

def All : Algorithm n := fun C =>
  ∃ S cluster y, I.Rounded ρ U allowed s S cluster y ∧ C = S.filter (0 < y ·)

def Close : Algorithm n := fun C =>
  ∃ S cluster y raised closed, I.Rounded ρ U allowed s S cluster y ∧
    let whole := S.filter (y · = 1)
    let fractional := S.filter fun i => 0 < y i ∧ y i < 1
    fractional.Perm (raised ++ closed) ∧
    raised.length = min (s.budget - whole.length) fractional.length ∧
    (∀ i ∈ raised, ∀ j ∈ closed, I.amount I.exempt (cluster j) ≤ I.amount I.exempt (cluster i)) ∧
    C = whole ++ raised

/-- A rounding gives one of its possible results, or none if its LP is infeasible. -/
def Gives (A : Algorithm n) : Option (Centers n) → Prop
  | some C => A C
  | none => ¬ ∃ x z, I.FirstLP ρ U allowed s x z

end

/-! ## The steps -/

/-- a(U ∩ F(q) ∖ B(p)). The gain of p is its greatest value over q in B(p). -/
def gain (U : Set (Fin n)) (a : Fin c) (p q : Fin n) : K :=
  I.amount a fun j => U j ∧ I.flower ρ q j ∧ ¬ I.ball ρ p j

/-- The dense set of the point j and the color a. -/
def denseSet (τ : Fin c → K) (U : Set (Fin n)) (j : Fin n) (a : Fin c) : DenseSet n :=
  let heavy i := τ a < I.amount a fun l => U l ∧ I.ball ρ i l ∧ I.ball ρ j l
  ⟨heavy, fun l => U l ∧ ∃ i, heavy i ∧ I.ball ρ i l⟩

def IsDense (τ : Fin c → K) (U : Set (Fin n)) (j : Fin n) (a : Fin c) : Prop :=
  a ≠ I.exempt ∧ 2 * τ a < I.amount a fun l => U l ∧ I.ball ρ j l

/-- Step 4 starts from U, records the listed sets, and leaves the points `left`. -/
def Step4 (τ : Fin c → K) (left : Set (Fin n)) : Set (Fin n) → List (DenseSet n) → Prop
  | U, [] => left = U ∧ ∀ j a, ¬ I.IsDense ρ τ U j a
  | U, set :: sets => (∃ j a, I.IsDense ρ τ U j a ∧ set = I.denseSet ρ τ U j a) ∧
      Step4 τ left (fun l => U l ∧ ¬ set.D l) sets

structure Valid (choose : Choices n c K) : Prop where
  best : ∀ U a p, I.ball ρ p (choose.best U a p) ∧
    ∀ q, I.ball ρ p q → I.gain ρ U a p q ≤ I.gain ρ U a p (choose.best U a p)
  dense : ∀ U τ, (∀ a, 0 ≤ τ a) → I.Step4 ρ τ (choose.dense U τ).2 U (choose.dense U τ).1
  /-- A state is dropped only for one with no less budget and no more need. -/
  prune : ∀ states, (∀ s, choose.prune states s → states s) ∧ ∀ s, states s →
    ∃ s', choose.prune states s' ∧ s.budget ≤ s'.budget ∧ ∀ a, s'.need a ≤ s.need a
  all : ∀ U allowed s, I.Gives ρ U allowed s (I.All ρ U allowed s) (choose.all U allowed s)
  close : ∀ U allowed s, I.Gives ρ U allowed s (I.Close ρ U allowed s) (choose.close U allowed s)

variable (choose : Choices n c K)

/-- Step 5: from each dense set in turn, open one point or none. -/
def step5 : List (DenseSet n) → Set (State n c K) → Set (State n c K)
  | [], states => states
  | set :: sets, states => step5 sets <| choose.prune fun s' => ∃ s, states s ∧
      (s' = s ∨ ∃ i, set.I i ∧ 1 ≤ s.budget ∧
        s' = I.advance s [i] (fun l => set.D l ∧ I.ball ρ i l) 1)

/-- The candidates of steps 4 to 6. -/
def steps4to6 (τ : Fin c → K) (U : Set (Fin n)) (s : State n c K) : Set (Centers n) := fun C =>
  let sets := (choose.dense U τ).1
  let left := (choose.dense U τ).2
  let allowed j := ∀ a, a ≠ I.exempt → (I.amount a fun l => left l ∧ I.flower ρ j l) ≤ 3 * τ a
  ∃ s' heads, I.step5 ρ choose sets (· = s) s' ∧
    choose.close left allowed s' = some heads ∧ C = s'.opened ++ heads

/-- The candidates of steps 2 to 6, if a guess is still to be made for each listed color. -/
def steps2to6 : List (Fin c) → (Fin c → K) → Set (Fin n) → State n c K → Set (Centers n)
  | [], τ, U, s, C => C = s.opened ∨ I.steps4to6 ρ choose τ U s C
  | a :: rest, τ, U, s, C => C = s.opened ∨ 1 ≤ s.budget ∧ ∃ p,
      let q := choose.best U a p
      steps2to6 rest (fun b => if b = a then I.gain ρ U a p q else τ b)
        (fun l => U l ∧ ¬ I.flower ρ q l) (I.advance s [q] (fun l => U l ∧ I.ball ρ p l) 1) C

/-- Each ordinary color, g = 3⌊c/2⌋ times. -/
def schedule : List (Fin c) :=
  ((List.finRange c).filter (· ≠ I.exempt)).flatMap (List.replicate (3 * (c / 2)))

def everything : Set (Fin n) := fun _ => True

/-- The candidates of step 0, and of each guess M of step 1. If step 0 has none, nothing has. -/
def candidates : Set (Centers n) := fun C =>
  ∃ plain, choose.close everything everything I.start = some plain ∧
    (C = plain ∨ ∃ M : Centers n, 2 * M.length ≤ I.k ∧
      let U j := ¬ I.balls (3 * ρ) M j
      let s := I.advance I.start M (I.balls (3 * ρ) M) (2 * M.length)
      (M.length = c - 1 ∧ ∃ heads, choose.all U everything s = some heads ∧ C = M ++ heads) ∨
      (M.length < c - 1 ∧ I.steps2to6 ρ choose I.schedule (fun _ => 0) U s C))

/-- The radius ρ succeeds with C. -/
def Succeeds (C : Centers n) : Prop := I.candidates ρ choose C ∧ I.Solution (3 * ρ) C

def IsDistance (r : ℝ) : Prop := ∃ i j, r = I.d i j

/-- What the bisection may return. It ends at a distance that succeeds, and that either is the
least which the LP allows, or comes next after one that fails. -/
def method (choose : ℝ → Choices n c K) : Algorithm n := fun C =>
  ∃ ρ, I.IsDistance ρ ∧ I.Succeeds ρ (choose ρ) C ∧
    ((∀ r, I.IsDistance r → r < ρ → ¬ ∃ x z, I.FirstLP r everything everything I.start x z) ∨
      ∃ before, I.IsDistance before ∧ before < ρ ∧ (∀ r, I.IsDistance r → r < ρ → r ≤ before) ∧
        ¬ ∃ C', I.Succeeds before (choose before) C')

end Weighted

/-- **Ratio 3.** Valid choices exist. Under any of them, if the instance has a solution of radius
ρ, then ρ succeeds, the method returns something, and all that it returns is within 3ρ. -/
def _root_.ColorfulKCenter.Paper.Statement.Ratio3 : Prop :=
  ∀ (n c : Nat) (K : Type) [OrderedField K] (I : Weighted n c K), 0 < n →
    (∃ choose : ℝ → Choices n c K, ∀ r, 0 ≤ r → I.Valid r (choose r)) ∧
    ∀ choose : ℝ → Choices n c K, (∀ r, 0 ≤ r → I.Valid r (choose r)) → ∀ ρ O, I.Solution ρ O →
      (∃ C, I.Succeeds ρ (choose ρ) C) ∧
      (∃ C, I.method choose C) ∧ ∀ C, I.method choose C → I.Solution (3 * ρ) C

end ColorfulKCenter.Paper.Ratio3

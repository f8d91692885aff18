import ColorfulKCenter.Statements.Problem
/-! # Section 2: pseudo-approximation via LP rounding

The values of the LPs lie in any ordered field `K`: the paper's reals, or our code's rationals.
Whatever holds for any number c ≥ 1 of colors is stated so. -/
noncomputable section
namespace ColorfulKCenter.Paper

variable {n c : Nat} {K : Type} [OrderedField K]

/-! ## Figure 1 and Algorithm 1 -/

/-- **Figure 1**, the feasibility LP. -/
structure Instance.Figure1 (I : Instance n c) (ρ : ℝ) (x z : Fin n → K) : Prop where
  /-- (1) -/ covered : ∀ j, I.P j → z j ≤ ∑ i with I.d j i ≤ ρ, x i
  /-- (2) -/ budget : ∑ i, x i ≤ I.k
  /-- (3), (4) -/ colors : ∀ a, I.t a ≤ ∑ j with I.P j ∧ I.color a j, z j
  /-- (5) -/ bounds : ∀ i, (0 ≤ x i ∧ x i ≤ 1) ∧ (0 ≤ z i ∧ z i ≤ 1)

/-- What Algorithm 1 computes: S in the order of picking, the clusters C_j, x̃ and z̃. -/
structure Clustering (n : Nat) (K : Type) where
  S : List (Fin n)
  C : Fin n → Set (Fin n)
  x : Fin n → K
  z : Fin n → K

/-- A round of Algorithm 1, which picks j among the unclustered points P'. Each variable is
assigned once in the whole run, so an assignment is an equation about the result. -/
structure Instance.Round (I : Instance n c) (ρ : ℝ) (x' z' : Fin n → K) (out : Clustering n K)
    (P' : Set (Fin n)) (j : Fin n) : Prop where
  line3 : P' j ∧ ∀ i, P' i → z' i ≤ z' j
  line4 : out.x j = lesser 1 (∑ i with I.d j i ≤ ρ, x' i) ∧ out.z j = out.x j
  line5 : ∀ i, out.C j i ↔ I.d j i ≤ 2 * ρ ∧ P' i
  line6 : ∀ j', out.C j j' → j' ≠ j → out.x j' = 0 ∧ out.z j' = out.z j

/-- The loop of Algorithm 1 starts from P', picks the listed points, and ends (lines 2 and 7). -/
def Instance.Loop (I : Instance n c) (ρ : ℝ) (x' z' : Fin n → K) (out : Clustering n K) :
    Set (Fin n) → List (Fin n) → Prop
  | P', [] => ∀ j, ¬ P' j
  | P', j :: S => I.Round ρ x' z' out P' j ∧ I.Loop ρ x' z' out (fun i => P' i ∧ ¬ out.C j i) S

/-- **Algorithm 1** computes `out`, under some way to break the ties of line 3. -/
def Instance.Algorithm1 (I : Instance n c) (ρ : ℝ) (x' z' : Fin n → K) (out : Clustering n K) :
    Prop := I.Loop ρ x' z' out I.P out.S

/-- The claim holds after every run of Algorithm 1, on every feasible point of Figure 1. -/
def AfterAlgorithm1 (claim : ∀ {n c : Nat} {K : Type} [OrderedField K],
    Instance n c → (ρ : ℝ) → (z' : Fin n → K) → Clustering n K → Prop) : Prop :=
  ∀ (n c : Nat) (K : Type) [OrderedField K] (I : Instance n c) ρ (x' z' : Fin n → K) out,
    0 ≤ ρ → I.Figure1 ρ x' z' → I.Algorithm1 ρ x' z' out → claim I ρ z' out

/-- **Observation 1.** The clusters partition P and each color class. The points of S are more
than 2ρ apart, and at most one of them is within ρ of any point. -/
def Statement.Observation1 : Prop := AfterAlgorithm1 fun I ρ _ out =>
  ((∀ j, I.P j ↔ ∃ i ∈ out.S, out.C i j) ∧ out.S.Nodup ∧ (∀ i ∈ out.S, out.C i i) ∧
    (∀ i ∈ out.S, ∀ i' ∈ out.S, ∀ j, out.C i j → out.C i' j → i = i') ∧
    ∀ a, ∑ i ∈ out.S, I.amount a (out.C i) = I.classSize a) ∧
  (∀ i ∈ out.S, ∀ i' ∈ out.S, i ≠ i' → 2 * ρ < I.d i i') ∧
  (∀ j, ∀ i ∈ out.S, ∀ i' ∈ out.S, I.d i j ≤ ρ → I.d i' j ≤ ρ → i = i')

/-- **Observation 2.** -/
def Statement.Observation2 : Prop := AfterAlgorithm1 fun _ _ z' out =>
  ∀ j ∈ out.S, ∀ j₁, out.C j j₁ → out.z j = out.z j₁ ∧ z' j₁ ≤ out.z j₁

/-- **Claim 3.** `I.amount a (out.C i)` is r_i for red, and b_i for blue. -/
def Statement.Claim3 : Prop := AfterAlgorithm1 fun {_ _ K} _ I _ _ out =>
  ∀ a, (I.t a : K) ≤ ∑ i ∈ out.S, (I.amount a (out.C i) : K) * out.x i

/-- **Claim 4.** -/
def Statement.Claim4 : Prop := AfterAlgorithm1 fun I _ _ out => ∑ i ∈ out.S, out.x i ≤ I.k

/-! ## Section 2.1: the simplified LP -/

/-- Σ r_i·x_i for red, and Σ b_i·x_i for blue. -/
def Instance.coverage (I : Instance n c) (out : Clustering n K) (a : Fin c) (x : Fin n → K) : K :=
  ∑ i ∈ out.S, (I.amount a (out.C i) : K) * x i

/-- The constraints of **Figure 2**. Its objective is the coverage of the color 0. -/
structure Instance.Figure2 [NeZero c] (I : Instance n c) (out : Clustering n K) (x : Fin n → K) :
    Prop where
  /-- (6) -/ colors : ∀ a, a ≠ 0 → I.t a ≤ I.coverage out a x
  /-- (7) -/ budget : ∑ i ∈ out.S, x i ≤ I.k
  /-- (8) -/ bounds : ∀ i ∈ out.S, 0 ≤ x i ∧ x i ≤ 1
  /-- Only the points of S have a variable. -/ unused : ∀ i, i ∉ out.S → x i = 0

/-- **Example 5.** However large M is, there is an instance with k = 1 and r = b = 2 on which
Algorithm 1 finds two clusters, of 3 red points and 1 blue one and the reverse. Half of each meets
both requirements, but every solution costs more than M·2ρ. -/
def Statement.Example5 : Prop :=
  ∀ M : ℝ, ∃ (I : Instance 8 2) (ρ : ℝ) (x' z' : Fin 8 → Rat) (out : Clustering 8 Rat) (i₁ i₂ : _),
    I.AsPrinted ∧ I.k = 1 ∧ (∀ a, I.t a = 2) ∧ 0 < ρ ∧
    I.Figure1 ρ x' z' ∧ I.Algorithm1 ρ x' z' out ∧ out.S = [i₁, i₂] ∧
    (I.amount 0 (out.C i₁) = 3 ∧ I.amount 1 (out.C i₁) = 1) ∧
    (I.amount 0 (out.C i₂) = 1 ∧ I.amount 1 (out.C i₂) = 3) ∧
    (out.x i₁ = 1 / 2 ∧ out.x i₂ = 1 / 2) ∧ (∀ a, I.t a ≤ I.coverage out a out.x) ∧
    ∀ C cost, I.Solution C cost → M * (2 * ρ) < cost

/-- x is an extreme point of the set F: it is in F, and not strictly between two others. -/
def Extreme (F : Set (Fin n → K)) (x : Fin n → K) : Prop :=
  F x ∧ ∀ u v s, F u → F v → 0 < s → s < 1 → (∀ i, x i = s * u i + (1 - s) * v i) → u = v

/-- The constraint Σ row_i·x_i ≥ bound. An equation is two of these. -/
structure Constraint (n : Nat) (K : Type) where
  row : Fin n → K
  bound : K

def Constraint.value (r : Constraint n K) (x : Fin n → K) : K := ∑ i, r.row i * x i

def Feasible (LP : List (Constraint n K)) : Set (Fin n → K) :=
  fun x => ∀ r ∈ LP, r.bound ≤ r.value x

/-- T lists constraints of the LP that are tight at x, and linearly independent. -/
structure IndependentTight (LP : List (Constraint n K)) (x : Fin n → K)
    (T : List (Constraint n K)) : Prop where
  tight : ∀ r ∈ T, r ∈ LP ∧ r.value x = r.bound
  nodup : T.Nodup
  independent : ∀ w : Constraint n K → K, (∀ i, ∑ r ∈ T, w r * r.row i = 0) → ∀ r ∈ T, w r = 0

/-- **Lemma 6**, with its converse. A feasible point of an LP in n variables is extreme just if n
linearly independent constraints are tight there. There are never more. -/
def Statement.Lemma6 : Prop :=
  ∀ (n : Nat) (K : Type) [OrderedField K] (LP : List (Constraint n K)) x, Feasible LP x →
    (Extreme (Feasible LP) x ↔ ∃ T, IndependentTight LP x T ∧ T.length = n) ∧
    ∀ T, IndependentTight LP x T → T.length ≤ n

/-- x* is an extreme point optimal solution of Figure 2. -/
def Instance.OptimalVertex [NeZero c] (I : Instance n c) (out : Clustering n K) (x : Fin n → K) :
    Prop :=
  Extreme (I.Figure2 out) x ∧ ∀ y, I.Figure2 out y → I.coverage out 0 y ≤ I.coverage out 0 x

/-- **Lemma 7.** -/
def Statement.Lemma7 : Prop :=
  ∀ (n : Nat) (K : Type) [OrderedField K] (I : Instance n 2) ρ (x' z' x : Fin n → K) out,
    0 ≤ ρ → I.Algorithm1 ρ x' z' out → I.OptimalVertex out x →
    #{i | 0 < x i ∧ x i < 1} ≤ 2 ∧ #{i | 0 < x i} ≤ I.k + 1

open Classical in
/-- Round every positive value up to 1. -/
def Clustering.roundUp (out : Clustering n K) (x : Fin n → K) : Centers n := out.S.filter (0 < x ·)

/-- The rounding at one guess ρ: any feasible point of Figure 1, any run of Algorithm 1, and any
optimal vertex of Figure 2. -/
def Instance.rounding [NeZero c] (I : Instance n c) (K : Type) [OrderedField K] (ρ : ℝ) :
    Algorithm n := fun C =>
  ∃ (x' z' x : Fin n → K) (out : Clustering n K),
    I.Figure1 ρ x' z' ∧ I.Algorithm1 ρ x' z' out ∧ I.OptimalVertex out x ∧ C = out.roundUp x

/-- From the unclustered points P', line 3 of Algorithm 1 may pick the listed points in turn. -/
def Instance.MayPick (I : Instance n c) (ρ : ℝ) (z' : Fin n → K) : Set (Fin n) → List (Fin n) → Prop
  | _, [] => True
  | P', j :: S => (P' j ∧ ∀ i, P' i → z' i ≤ z' j) ∧
      I.MayPick ρ z' (fun i => P' i ∧ ¬ I.d j i ≤ 2 * ρ) S

/-- No choice leads the rounding into a dead end: from any point of Figure 1, any first picks go on
to a whole run of Algorithm 1, and after any run Figure 2 has an optimal vertex. So the rounding
fails just if Figure 1 is infeasible. -/
def Statement.RoundingNeverSticks : Prop :=
  ∀ (n c : Nat) [NeZero c] (K : Type) [OrderedField K] (I : Instance n c) ρ, 0 ≤ ρ →
    (∀ x' z' : Fin n → K, I.Figure1 ρ x' z' →
      (∀ first, I.MayPick ρ z' I.P first → ∃ out, I.Algorithm1 ρ x' z' out ∧ first <+: out.S) ∧
      ∀ out, I.Algorithm1 ρ x' z' out → ∃ x, I.OptimalVertex out x) ∧
    ((∃ C, I.rounding K ρ C) ↔ ∃ x' z' : Fin n → K, I.Figure1 ρ x' z')

/-- Whatever the rounding returns at ρ has at most k+c−1 centers and costs at most 2ρ, even if ρ
is below the optimum. If ρ is not, it returns something. -/
def Statement.RoundingAtAnyRadius : Prop :=
  ∀ (n c : Nat) [NeZero c] (K : Type) [OrderedField K] (I : Instance n c) ρ, 0 ≤ ρ →
    (∀ C, I.rounding K ρ C → C.length ≤ I.k + c - 1 ∧ I.Covers C (2 * ρ)) ∧
    ((∃ C, I.Solution C ρ) → ∃ C, I.rounding K ρ C)

/-- The pseudo-approximation: round at every guess, and keep the cheapest result. -/
def Instance.pseudo [NeZero c] (I : Instance n c) (K : Type) [OrderedField K] : Algorithm n :=
  I.cheapest fun A => ∃ ρ, I.IsGuess ρ ∧ A = I.rounding K ρ

/-- **Theorem 8**, but for its running time. -/
def Statement.Theorem8 : Prop :=
  ∀ (n : Nat) (K : Type) [OrderedField K] (I : Instance n 2) OPT, I.IsOptimum OPT →
    I.Guarantees (I.pseudo K) (I.k + 1) (2 * OPT)

/-- **Lemma 9**, and the sentence that follows it. -/
def Statement.Lemma9 : Prop :=
  ∀ (n c : Nat) [NeZero c] (K : Type) [OrderedField K] (I : Instance n c),
    (∀ ρ (x' z' x : Fin n → K) out, 0 ≤ ρ → I.Algorithm1 ρ x' z' out → I.OptimalVertex out x →
      #{i | 0 < x i ∧ x i < 1} ≤ c ∧ #{i | 0 < x i} ≤ I.k + c - 1) ∧
    ∀ OPT, I.IsOptimum OPT → I.Guarantees (I.pseudo K) (I.k + c - 1) (2 * OPT)

end ColorfulKCenter.Paper

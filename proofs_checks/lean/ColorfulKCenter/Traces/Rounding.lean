import ColorfulKCenter.Traces.View
/-! Decide whether a recorded run is one of `Instance.rounding`. -/
namespace ColorfulKCenter.Paper

variable {n c : Nat}

/-- Weights on some constraints of an LP, by their position. They are hints, and are not trusted. -/
abbrev Weights := List (Nat × Rat)

section Vertex
variable {LP : List (Constraint n Rat)} {x : Fin n → Rat} {weights : Weights}

def Weights.terms (weights : Weights) (LP : List (Constraint n Rat)) :
    List (Constraint n Rat × Rat) :=
  weights.filterMap fun (position, w) => LP[position]?.map (·, w)

/-- The weighted constraints are tight at x, and their rows add up to the target. -/
def Weights.give (weights : Weights) (LP : List (Constraint n Rat)) (x target : Fin n → Rat) :
    Bool :=
  (∀ term ∈ weights.terms LP, term.1.value x = term.1.bound) ∧
    ∀ i, ∑ term ∈ weights.terms LP, term.2 * term.1.row i = target i

theorem Weights.sound {target} (h : weights.give LP x target) :
    (∀ term ∈ weights.terms LP, term.1 ∈ LP ∧ term.1.value x = term.1.bound ∧
      ∃ w ∈ weights, term.2 = w.2) ∧
    ∀ d, ∑ i, target i * d i = ∑ term ∈ weights.terms LP, term.2 * term.1.value d := by
  obtain ⟨tight, total⟩ := of_decide_eq_true h
  refine ⟨fun term mem => ?_, fun d => ?_⟩
  · obtain ⟨w, hw, found⟩ := List.mem_filterMap.1 mem
    obtain ⟨r, listed, rfl⟩ := Option.map_eq_some_iff.1 found
    exact ⟨List.mem_of_getElem? listed, tight _ mem, w, hw, rfl⟩
  · simp only [Constraint.value, ← sum_mul]
    rw [sum_comm]
    refine sum_congr fun i _ => ?_
    rw [← total i, Rat.mul_comm, ← sum_mul]
    exact sum_congr fun _ _ => by grobner

/-- If the tight rows give each unit vector, no direction is free. -/
theorem extreme_of_weights (feasible : Feasible LP x) {units : Fin n → Weights}
    (h : ∀ i, (units i).give LP x fun j => if j = i then 1 else 0) : Extreme (Feasible LP) x := by
  refine (extreme_iff feasible).2 fun d ⟨⟨i, ne⟩, keeps⟩ => ne ?_
  obtain ⟨tight, total⟩ := Weights.sound (h i)
  have := total d
  rwa [sum_single (List.nodup_finRange n) (List.mem_finRange i) (by simp +contextual), if_pos rfl,
    Rat.one_mul,
    sum_zero fun term mem => by rw [keeps _ (tight term mem).1 (tight term mem).2.1, Rat.mul_zero]]
      at this

/-- Weak duality. -/
theorem optimal_of_weights {goal : Constraint n Rat} (h : weights.give LP x goal.row)
    (signs : ∀ w ∈ weights, w.2 ≤ 0) {y} (feasible : Feasible LP y) :
    goal.value y ≤ goal.value x := by
  obtain ⟨tight, total⟩ := Weights.sound h
  rw [Constraint.value, Constraint.value, total, total]
  refine sum_le fun term mem => ?_
  obtain ⟨listed, tight, w, hw, same⟩ := tight term mem
  exact Lean.Grind.OrderedRing.mul_le_mul_of_nonpos_left (tight ▸ feasible _ listed)
    (same ▸ signs w hw)

end Vertex

/-- A recorded run of Section 2. -/
structure RoundingTrace (n : Nat) where
  x : Fin n → Rat
  z : Fin n → Rat
  heads : List (Fin n)
  cluster : Fin n → Fin n → Bool
  /-- x̃. -/
  opening : Fin n → Rat
  /-- x*. -/
  vertex : Fin n → Rat
  /-- Hints that x* is optimal, and that it is extreme. -/
  dual : Weights := []
  units : Fin n → Weights := fun _ => []

namespace RoundingTrace
variable (run : RoundingTrace n) (D : Demand n c) (near twice : Balls n)

/-- z̃ is not recorded, since it follows from x̃. -/
def share (j : Fin n) : Rat := ((run.heads.find? (run.cluster · j)).map run.opening).getD 0

def out : Clustering n Rat := ⟨run.heads, (run.cluster · ·), run.opening, run.share⟩

def centers : Centers n := run.heads.filter (0 < run.vertex ·)

def mass (j : Fin n) : Rat := sum ((List.finRange n).filter (near j)) run.x

def figure1 : Bool :=
  (∀ j, D.P j → run.z j ≤ run.mass near j) ∧ ∑ i, run.x i ≤ D.k ∧
  (∀ a, D.t a ≤ sum ((List.finRange n).filter fun j => D.P j && D.color a j) run.z) ∧
  ∀ i, (0 ≤ run.x i ∧ run.x i ≤ 1) ∧ (0 ≤ run.z i ∧ run.z i ≤ 1)

def loop : (Fin n → Bool) → List (Fin n) → Bool
  | P', [] => ∀ j, ¬ P' j
  | P', j :: S =>
    decide (P' j ∧ ∀ i, P' i → run.z i ≤ run.z j) &&
    decide (run.opening j = min 1 (run.mass near j) ∧ run.share j = run.opening j) &&
    decide (∀ i, run.cluster j i ↔ twice j i ∧ P' i) &&
    decide (∀ i, run.cluster j i → i ≠ j → run.opening i = 0 ∧ run.share i = run.share j) &&
    loop (fun i => P' i && !run.cluster j i) S

def algorithm1 : Bool := run.loop near twice D.P run.heads

def figure2 [NeZero c] : List (Constraint n Rat) :=
  Instance.figure2Rows D.t D.k run.heads (fun a i => D.amount a (run.cluster i)) ++ box run.heads

def feasible [NeZero c] : Bool := ∀ r ∈ run.figure2 D, r.bound ≤ r.value run.vertex

def extreme [NeZero c] : Bool :=
  ∀ i, (run.units i).give (run.figure2 D) run.vertex fun j => if j = i then 1 else 0

def goal [NeZero c] : Constraint n Rat := .on run.heads (fun i => D.amount 0 (run.cluster i)) 0

def optimal [NeZero c] : Bool :=
  run.dual.give (run.figure2 D) run.vertex (run.goal D).row && run.dual.all (·.2 ≤ 0)

variable {run D near twice} {I : Instance n c} {ρ : ℝ}

theorem figure1_sound (of : D.Of I) (balls : near.Of I ρ) (h : run.figure1 D near) :
    I.Figure1 ρ run.x run.z := by
  obtain ⟨covered, budget, colors, bounds⟩ := of_decide_eq_true h
  refine ⟨fun j hj => ?_, of.k ▸ budget, fun a => ?_, bounds⟩
  · rw [sumWhere_filter _ (balls j)]
    exact covered j ((of.P j).1 hj)
  · rw [sumWhere_filter (fun j => D.P j && D.color a j) (by simp [of.P, of.color]), of.t]
    exact colors a

theorem algorithm1_sound (of : D.Of I) (balls : near.Of I ρ) (doubled : twice.Of I (2 * ρ))
    (h : run.algorithm1 D near twice) : I.Algorithm1 ρ run.x run.z run.out := by
  suffices ∀ S (P' : Set (Fin n)) (p : Fin n → Bool), (∀ j, P' j ↔ p j) → run.loop near twice p S →
    I.Loop ρ run.x run.z run.out P' S from this _ _ _ of.P h
  intro S
  induction S with
  | nil => exact fun P' p same h j hj => of_decide_eq_true h j ((same j).1 hj)
  | cons j S ih =>
    intro P' p same h
    simp only [loop, Bool.and_eq_true, decide_eq_true_eq] at h
    obtain ⟨⟨⟨⟨line3, line4⟩, line5⟩, line6⟩, rest⟩ := h
    refine ⟨⟨by simpa only [same] using line3, ⟨line4.1.trans ?_, line4.2⟩,
      fun i => by rw [doubled, same]; exact line5 i, line6⟩, ih _ _ (by simp [same, out]) rest⟩
    rw [sumWhere_filter _ (balls j), lesser, Rat.min_def, mass]
    congr

theorem vertex_sound [NeZero c] (of : D.Of I) (nodup : run.heads.Nodup) (feasible : run.feasible D)
    (extreme : run.extreme D) (optimal : run.optimal D) : I.OptimalVertex run.out run.vertex := by
  have amounts a i : I.amount a (run.out.C i) = D.amount a (run.cluster i) :=
    of.amount a _ fun _ => .rfl
  have same : I.Figure2 run.out = Feasible (run.figure2 D) := by
    rw [Instance.figure2_eq (out := run.out) nodup]
    simp only [amounts, of.t, of.k]
    rfl
  have goal y : I.coverage run.out 0 y = (run.goal D).value y := by
    rw [RoundingTrace.goal, Constraint.value_on nodup]
    simp only [Instance.coverage, amounts]
    rfl
  obtain ⟨dual, signs⟩ := Bool.and_eq_true_iff.1 optimal
  simp only [Instance.OptimalVertex, same, goal]
  exact ⟨extreme_of_weights (of_decide_eq_true feasible :) (of_decide_eq_true extreme),
    fun y => optimal_of_weights dual
      (by simpa only [List.all_eq_true, decide_eq_true_eq] using signs)⟩

theorem roundUp_eq : run.out.roundUp run.vertex = run.centers :=
  List.filter_congr fun _ _ => decide_eq_decide.2 .rfl

def clusteringSteps (run : RoundingTrace n) (D : Demand n c) (square : Squares n) (r : Rat) :
    Checks :=
  [("the radius", 0 ≤ r),
   ("Figure 1", run.figure1 D (square.balls r)),
   ("Algorithm 1", run.algorithm1 D (square.balls r) (square.balls (2 * 2 * r)))]

/-- The steps of a run at the radius √r. -/
def steps [NeZero c] (run : RoundingTrace n) (D : Demand n c) (square : Squares n) (r : Rat) :
    Checks :=
  run.clusteringSteps D square r ++
    [("Figure 2", run.feasible D),
     ("the extreme point", run.extreme D),
     ("the optimal point", run.optimal D)]

/-- A run that follows each step is one of those of which Theorem 8 speaks. -/
theorem sound [NeZero c] {square : Squares n} {r} (of : D.Of I) (squares : square.Of I)
    (h : (run.steps D square r).all (·.2)) :
    I.Figure1 (root r) run.x run.z ∧ I.Algorithm1 (root r) run.x run.z run.out ∧
      I.OptimalVertex run.out run.vertex := by
  rw [steps] at h
  split_checks clusteringSteps at h
  obtain ⟨⟨hr, figure1, algorithm1⟩, feasible, extreme, optimal⟩ := h
  have loop := algorithm1_sound of (squares.balls hr) (squares.double hr) algorithm1
  exact ⟨figure1_sound of (squares.balls hr) figure1, loop,
    vertex_sound of (loop.clustered (root_nonneg r)).nodup feasible extreme optimal⟩

end RoundingTrace
end ColorfulKCenter.Paper

import ColorfulKCenter.Checker.Balls
import ColorfulKCenter.Checker.Leaf
/-! A proof is a tree of splits, with a leaf for every case. An accepted one proves its bound. -/
namespace ColorfulKCenter.Checker

inductive Node where
  | split (sites : Nat → Bool) (atMost : Nat)
  | leaf (leaf : Leaf)

def atLeast (sites : Nat → Bool) (count : Nat) : Case := ⟨fun i => if sites i then 1 else 0, count⟩

def atMost (sites : Nat → Bool) (count : Nat) : Case := ⟨fun i => if sites i then -1 else 0, -count⟩

def quotaCases (I : Instance) (leaf : Leaf) : List (Case × Nat) :=
  I.quotas.flatMap fun quota =>
    let sites i := I.inGroup quota.group i && i ∉ I.existing
    let (onLeast, onMost) := leaf.quotas quota.group
    (atLeast sites quota.least, onLeast) ::
      quota.most.toList.map fun most => (atMost sites most, onMost)

def budgetCases (I : Instance) (leaf : Leaf) : List (Case × Nat) :=
  I.budget.toList.map fun budget => (⟨fun i => -I.costs.getD i 0, -budget⟩, leaf.budget)

def siteCases (leaf : Leaf) : List (Case × Nat) :=
  leaf.sites.map fun pair => (atMost (· == pair.1) 1, pair.2)

def leafCases (I : Instance) (leaf : Leaf) (path : List Case) : List (Case × Nat) :=
  (path.zip leaf.splits ++ quotaCases I leaf ++ budgetCases I leaf ++ siteCases leaf).filter (·.2 != 0)

/-- Why the leaf does not refute the cases on its path, if it does not. -/
def leafFault (I : Instance) (balls : Balls) (leaf : Leaf) (path : List Case) : Option String :=
  let cases := leafCases I leaf path
  if leaf.splits.length ≠ path.length then some "expected a multiplier for each split above it"
  else if ¬ leaf.Unserved I balls.near then
    some "an existing center covers a point with a multiplier"
  else if leaf.demand I cases ≤ leaf.supply I balls.near cases then
    some "the leaf fails, as its demand is not above its supply"
  else none

/-- Walks the nodes in preorder. For each subtree to come, `pending` has the cases above it. -/
def treeFault (I : Instance) (balls : Balls) (position : Nat) :
    (nodes : List Node) → (pending : List (List Case)) → Option String
  | [], [] => none
  | [], _ :: _ => some "the proof ends before every case has a leaf"
  | _ :: _, [] => some s!"node {position} of the proof comes after the tree is complete"
  | .split sites m :: nodes, path :: pending =>
    treeFault I balls (position + 1) nodes
      ((path ++ [atMost sites m]) :: (path ++ [atLeast sites (m + 1)]) :: pending)
  | .leaf leaf :: nodes, path :: pending =>
    match leafFault I balls leaf path with
    | some fault => some s!"node {position} of the proof: {fault}"
    | none => treeFault I balls (position + 1) nodes pending

def proofFault (I : Instance) (bound : Rat) (proof : List Node) : Option String :=
  if bound = 0 ∧ proof.isEmpty then none else treeFault I (.of I.space bound) 0 proof [[]]

variable {I : Instance} {centers : List Nat} {radius bound : Rat}

theorem atLeast_holds {sites count} (h : count ≤ centers.countP sites) :
    (atLeast sites count).Holds centers := by
  have := Rat.natCast_le_natCast.2 h
  simp only [Case.Holds, atLeast, sum_count]; grind

theorem atMost_holds {sites count} (h : centers.countP sites ≤ count) :
    (atMost sites count).Holds centers := by
  have := Rat.natCast_le_natCast.2 h
  simp only [Case.Holds, atMost, sum_count]; grind

theorem quotaCases_hold (allowed : I.Allows centers) (leaf : Leaf) :
    ∀ c ∈ quotaCases I leaf, c.1.Holds centers := by
  obtain ⟨_, new, quotas, _⟩ := allowed
  simp only [quotaCases, List.forall_mem_flatMap, List.forall_mem_cons, List.forall_mem_map]
  intro quota member
  have same : centers.countP (fun i => I.inGroup quota.group i && i ∉ I.existing) =
      centers.countP (I.inGroup quota.group) :=
    List.countP_congr fun i hi => by simp [(new i hi).2]
  obtain ⟨least, most⟩ := quotas quota member
  exact ⟨atLeast_holds (same ▸ least), fun m hm => atMost_holds (same ▸ most m (by simpa using hm))⟩

theorem budgetCases_hold (allowed : I.Allows centers) (leaf : Leaf) :
    ∀ c ∈ budgetCases I leaf, c.1.Holds centers := by
  refine List.forall_mem_map.2 fun budget member => ?_
  have := allowed.2.2.2 budget (by simpa using member)
  simp only [Case.Holds, sum_neg]; grind

theorem siteCases_hold (allowed : I.Allows centers) (leaf : Leaf) :
    ∀ c ∈ siteCases leaf, c.1.Holds centers :=
  List.forall_mem_map.2 fun pair _ => atMost_holds (List.nodup_iff_count.1 allowed.1 pair.1)

theorem leaf_sound (solution : I.Solution centers radius) (below : radius < bound) {leaf path}
    (hold : ∀ c ∈ path, c.Holds centers) : leafFault I (.of I.space bound) leaf path ≠ none := by
  have reach j i d (distance : d ∈ I.space.squaredDistance j i) (within : d ≤ radius) :=
    Balls.near_of_lt (bound := bound) distance (by grind)
  have allowed := solution.2.2.1
  have all : ∀ c ∈ leafCases I leaf path, c.1.Holds centers := fun c hc => by
    simp only [leafCases, List.mem_filter, List.mem_append] at hc
    rcases hc.1 with ((split | quota) | budget) | site
    · exact hold _ (List.of_mem_zip split).1
    · exact quotaCases_hold allowed leaf c quota
    · exact budgetCases_hold allowed leaf c budget
    · exact siteCases_hold allowed leaf c site
  have := fun unserved => demand_le_supply (leaf := leaf) solution reach unserved all
  simp only [leafFault]
  split; simp
  split; simp
  next unserved => simp [this (Decidable.of_not_not unserved)]

theorem tree_sound (solution : I.Solution centers radius) (below : radius < bound)
    {position nodes pending}
    (accepted : treeFault I (.of I.space bound) position nodes pending = none) :
    ∀ path ∈ pending, ¬ ∀ c ∈ path, c.Holds centers := by
  fun_induction treeFault I (.of I.space bound) position nodes pending with
  | case1 => simp
  | case2 | case3 | case5 => cases accepted
  | case4 _ sites m _ _ _ ih =>
    have either : (atMost sites m).Holds centers ∨ (atLeast sites (m + 1)).Holds centers :=
      (Nat.lt_or_ge m (centers.countP sites)).symm.imp atMost_holds atLeast_holds
    have := ih accepted
    simp only [List.forall_mem_cons, List.forall_mem_append] at this ⊢
    grind
  | case6 _ _ _ _ _ holds ih =>
    exact List.forall_mem_cons.2 ⟨fun hold => leaf_sound solution below hold holds, ih accepted⟩

theorem proof_sound {proof} (accepted : proofFault I bound proof = none)
    (solution : I.Solution centers radius) : bound ≤ radius := by
  unfold proofFault at accepted
  split at accepted
  next zero => exact zero.1 ▸ solution.1
  next => exact Rat.not_lt.1 fun below => tree_sound solution below accepted [] (by simp) (by simp)

end ColorfulKCenter.Checker

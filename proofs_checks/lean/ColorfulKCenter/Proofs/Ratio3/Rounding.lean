import ColorfulKCenter.Proofs.Rounding
import ColorfulKCenter.Statements.Ratio3
/-! The rounding has a result, and what ALL gives. -/
noncomputable section
namespace ColorfulKCenter.Paper.Ratio3.Weighted
open Lean.Grind Classical

variable {n c : Nat} {K : Type} [OrderedField K] {I : Weighted n c K} {ρ : ℝ}
  {U allowed X Y Z : Set (Fin n)} {s : State n c K} {x z y : Fin n → K} {S C : List (Fin n)}
  {cluster : Fin n → Set (Fin n)}

theorem amount_nonneg (a) : 0 ≤ I.amount a X := sumWhere_nonneg (I.nonneg a)

theorem amount_mono (a) (subset : ∀ j, X j → Y j) : I.amount a X ≤ I.amount a Y :=
  sumWhere_mono (I.nonneg a) subset

theorem amount_le_add (a) (subset : ∀ j, X j → Y j ∨ Z j) :
    I.amount a X ≤ I.amount a Y + I.amount a Z := by
  rw [amount, sumWhere_split X Y]
  exact OrderedAdd.add_le_add (amount_mono a (by grind)) (amount_mono a (by grind))

theorem add_le_amount (a) (first : ∀ j, Y j → X j) (second : ∀ j, Z j → X j ∧ ¬ Y j) :
    I.amount a Y + I.amount a Z ≤ I.amount a X := by
  rw [show I.amount a X = _ from sumWhere_split X Y _]
  exact OrderedAdd.add_le_add (amount_mono a (by grind)) (amount_mono a second)

theorem exists_of_amount {a} (pos : 0 < I.amount a X) : ∃ j, X j :=
  byContradiction fun none => by
    rw [amount, sumWhere_empty (not_exists.1 none)] at pos
    grind

theorem ball_self (hρ : 0 ≤ ρ) (p) : I.ball ρ p p := by rwa [ball, I.metric.self]

theorem ball_comm {p q} : I.ball ρ p q ↔ I.ball ρ q p := by rw [ball, ball, I.metric.symm]

theorem flower_near {q j} : I.flower ρ q j → I.ball (2 * ρ) q j := fun ⟨p, _⟩ => by
  have := And.intro (I.metric.triangle q p j) (I.metric.symm p q)
  grind [ball]

/-! ## The heads -/

structure Grouped (I : Weighted n c K) (ρ : ℝ) (z : Fin n → K) (cluster : Fin n → Set (Fin n))
    (U : Set (Fin n)) (S : List (Fin n)) : Prop where
  head : ∀ i ∈ S, cluster i i ∧ 0 < z i
  member : ∀ i ∈ S, ∀ j, cluster i j → U j ∧ I.flower ρ i j ∧ z j ≤ z i
  complete : ∀ j, U j → 0 < z j → ∃ i ∈ S, cluster i j
  disjoint : S.Pairwise fun i i' => ∀ j, cluster i j → ¬ cluster i' j
  apart : S.Pairwise fun i i' => ∀ j, I.ball ρ i j → ¬ I.ball ρ i' j

theorem Heads.grouped (hρ : 0 ≤ ρ) (heads : I.Heads ρ z cluster U S) :
    I.Grouped ρ z cluster U S := by
  induction S generalizing U with
  | nil => exact ⟨by simp, by simp, fun j hj pos => (heads j hj pos).elim, by simp, by simp⟩
  | cons j S ih =>
    obtain ⟨⟨free, pos, top⟩, members, rest⟩ := heads
    have later := ih rest
    exact {
      head := List.forall_mem_cons.2
        ⟨⟨(members j).2 ⟨free, j, ball_self hρ j, ball_self hρ j⟩, pos⟩, later.head⟩
      member := List.forall_mem_cons.2
        ⟨fun l hl => have h := (members l).1 hl; ⟨h.1, h.2, top l h.1⟩,
          fun i hi l hl => (later.member i hi l hl).imp_left And.left⟩
      complete := fun l hl pos => if h : cluster j l then ⟨j, by simp, h⟩
        else (later.complete l ⟨hl, h⟩ pos).imp fun _ => And.imp_left (List.mem_cons_of_mem _)
      disjoint := .cons (fun i hi l here there => (later.member i hi l there).1.2 here)
        later.disjoint
      apart := .cons (fun i hi l here there =>
        have h := (later.member i hi i (later.head i hi).1).1
        h.2 ((members i).2 ⟨h.1, l, ball_comm.1 here, ball_comm.1 there⟩)) later.apart }

theorem exists_heads (I : Weighted n c K) (hρ : 0 ≤ ρ) (z : Fin n → K) (U : Set (Fin n)) :
    ∃ (S : List (Fin n)) (cluster : Fin n → Set (Fin n)), ∀ cluster' : Fin n → Set (Fin n),
      (∀ i, U i → cluster' i = cluster i) → I.Heads ρ z cluster' U S := by
  by_cases some : ∃ j, U j ∧ 0 < z j
  case neg => exact ⟨[], fun _ _ => False, fun _ _ j hj pos => some ⟨j, hj, pos⟩⟩
  obtain ⟨j, free, top⟩ := exists_greatest_point U z (some.imp fun _ => And.left)
  let own i := U i ∧ I.flower ρ j i
  have head : own j := ⟨free, j, ball_self hρ j, ball_self hρ j⟩
  have : #{i | U i ∧ ¬ own i} < count U := count_lt (fun _ => And.left) free (·.2 head)
  obtain ⟨S, cluster, later⟩ := I.exists_heads hρ z fun i => U i ∧ ¬ own i
  refine ⟨j :: S, fun i => if i = j then own else cluster i, fun cluster' same => ?_⟩
  rw [Heads, show cluster' j = own by simpa using same j free]
  exact ⟨⟨free, some.elim fun l h => lt_of_lt_of_le h.2 (top l h.1), top⟩, fun _ => .rfl,
    later _ fun i hi => (same i hi.1).trans (if_neg fun e => hi.2 (by rwa [e]))⟩
termination_by count U
decreasing_by exact this

theorem Grouped.nodup (run : I.Grouped ρ z cluster U S) : S.Nodup :=
  run.disjoint.imp_of_mem fun {i _} hi _ disjoint e =>
    disjoint i (run.head i hi).1 (e ▸ (run.head i hi).1)

/-- The heads' z are a feasible y, and add up to at most the budget. -/
theorem Grouped.exists_feasible (run : I.Grouped ρ z cluster U S)
    (lp : I.FirstLP ρ U allowed s x z) :
    ∃ y, I.SecondLP s S cluster y ∧ sum S y ≤ s.budget := by
  let y i : K := if i ∈ S then z i else 0
  have same i (hi : i ∈ S) : y i = z i := if_pos hi
  refine ⟨y, ⟨fun a => ?_, fun i hi => same i hi ▸ (lp.bounds i).2, fun i hi => if_neg hi⟩, ?_⟩
  · have clustered :
        ∑ j, I.weight a j * z j = ∑ j with ∃ i ∈ S, cluster i j, I.weight a j * z j := by
      refine sum_congr fun j _ => ?_
      split
      next => rfl
      next none =>
        have zero : z j = 0 := if h : U j then
            le_antisymm (not_lt.1 fun pos => none (run.complete j h pos)) (lp.bounds j).2.1
          else lp.barred j fun both => h both.1
        rw [zero, Semiring.mul_zero]
    refine le_trans (lp.colors a) ?_
    rw [clustered, sumWhere_union run.disjoint]
    refine sum_le fun i hi => ?_
    rw [same i hi, CommSemiring.mul_comm, amount, sumWhere, sumWhere, ← sum_mul]
    refine sum_le fun j _ => ?_
    split
    next h =>
      rw [CommSemiring.mul_comm]
      exact mul_le_mul_of_nonneg_right (run.member i hi j h).2.2 (I.nonneg a j)
    next => grind
  · have covered : sum S y ≤ ∑ i ∈ S, ∑ l with I.ball ρ i l, x l :=
      sum_le fun i hi => same i hi ▸ lp.covered i
    rw [← sumWhere_union run.apart] at covered
    exact le_trans covered (le_trans (sumWhere_le_total fun i => (lp.bounds i).1.1) lp.budget)

/-- The clusters of any of the heads lie in U, and within 2ρ of them. -/
theorem Grouped.held (run : I.Grouped ρ z cluster U S) (nodup : C.Nodup)
    (heads : ∀ i ∈ C, i ∈ S) (a) :
    ∑ i ∈ C, I.amount a (cluster i) ≤ I.amount a fun j => U j ∧ I.balls (2 * ρ) C j := by
  have disjoint := of_pairwise run.disjoint fun _ _ h j here there => h j there here
  unfold amount
  rw [← sumWhere_union (nodup.imp_of_mem fun hi hj => disjoint _ (heads _ hi) _ (heads _ hj))]
  refine amount_mono a fun j ⟨i, hi, member⟩ => ?_
  have := run.member i (heads i hi) j member
  exact ⟨this.1, i, hi, flower_near this.2.1⟩

/-! ## The vertex -/

theorem secondLP_eq (nodup : S.Nodup) : I.SecondLP s S cluster = Feasible
    (((List.finRange c).map fun a => .on S (fun i => I.amount a (cluster i)) (s.need a))
      ++ box S) := by
  ext y
  rw [feasible_box]
  simp only [SecondLP, Feasible, List.forall_mem_map, Constraint.value_on nodup, List.mem_finRange,
    true_imp_iff]
  rfl

theorem FirstLP.exists_rounded (hρ : 0 ≤ ρ) (lp : I.FirstLP ρ U allowed s x z) :
    ∃ S cluster y, I.Rounded ρ U allowed s S cluster y := by
  obtain ⟨S, cluster, heads⟩ := I.exists_heads hρ z U
  have heads := heads cluster fun _ _ => rfl
  have run := heads.grouped hρ
  obtain ⟨_, feasible, -⟩ := run.exists_feasible lp
  rw [secondLP_eq run.nodup] at feasible
  obtain ⟨y, vertex, best⟩ :=
    exists_optimal_extreme bounded_box (.on S (fun _ => (-1 : K)) 0) feasible
  rw [← secondLP_eq run.nodup] at vertex best
  refine ⟨S, cluster, y, ⟨x, z, lp, heads⟩, vertex, fun y' feasible => ?_⟩
  have := best y' feasible
  simp only [Constraint.value_on run.nodup, sum_mul] at this
  clear best
  grind

/-- Σy is within the budget, and at most c values are fractional. -/
theorem Rounded.few (hρ : 0 ≤ ρ) (rounded : I.Rounded ρ U allowed s S cluster y) :
    sum S y ≤ s.budget ∧ #{i | 0 < y i ∧ y i < 1} ≤ c := by
  obtain ⟨⟨x, z, lp, heads⟩, vertex, best⟩ := rounded
  have run := heads.grouped hρ
  obtain ⟨y', feasible, within⟩ := run.exists_feasible lp
  rw [secondLP_eq run.nodup] at vertex
  exact ⟨le_trans (best y' feasible) within, by simpa using fractional_le vertex⟩

/-- ALL meets the need at 2ρ, with at most b+c−1 heads. -/
theorem All.sound (hρ : 0 ≤ ρ) (returns : I.All ρ U allowed s C) : C.length ≤ s.budget + c - 1 ∧
    ∀ a, s.need a ≤ I.amount a fun j => U j ∧ I.balls (2 * ρ) C j := by
  obtain ⟨S, cluster, y, rounded, rfl⟩ := returns
  obtain ⟨within, few⟩ := rounded.few hρ
  obtain ⟨⟨x, z, -, heads⟩, ⟨⟨enough, bounds, unused⟩, -⟩, -⟩ := rounded
  have run := heads.grouped hρ
  constructor
  · rw [← count_mem (run.nodup.filter _)]
    exact Nat.le_trans (count_mono (by simp)) (positive_le (by clear enough; grind)
      (sum_support run.nodup unused ▸ within) I.exempt.pos few)
  · refine fun a => le_trans (le_trans (enough a) ?_)
      (run.held (run.nodup.filter _) (fun _ h => (List.mem_filter.1 h).1) a)
    rw [sum_filter]
    refine sum_le fun i hi => ?_
    have := mul_le_mul_of_nonneg_left (bounds i hi).2 (amount_nonneg (I := I) (X := cluster i) a)
    split
    · rwa [Semiring.mul_one] at this
    · rw [show y i = 0 by have := bounds i hi; clear enough; grind, Semiring.mul_zero]
      exact le_refl _

end ColorfulKCenter.Paper.Ratio3.Weighted

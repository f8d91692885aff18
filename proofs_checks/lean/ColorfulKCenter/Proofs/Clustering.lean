import ColorfulKCenter.Proofs.Covers
import ColorfulKCenter.Statements.Section2
/-! Algorithm 1 ends, and Observations 1 and 2 and Claims 3 and 4 hold of its result. -/
namespace ColorfulKCenter.Paper
open Lean.Grind Classical

variable {n c : Nat} {K : Type} [OrderedField K] {I : Instance n c} {ρ : ℝ}
  {x' z' : Fin n → K} {out : Clustering n K} {P' : Set (Fin n)} {S : List (Fin n)}

namespace Instance

/-- The loop reads the result only at the unclustered points. -/
theorem Loop.congr {out' : Clustering n K} (loop : I.Loop ρ x' z' out P' S)
    (same : ∀ i, P' i → out'.C i = out.C i ∧ out'.x i = out.x i ∧ out'.z i = out.z i) :
    I.Loop ρ x' z' out' P' S := by
  induction S generalizing P' with
  | nil => exact loop
  | cons j S ih =>
    obtain ⟨⟨line3, line4, line5, line6⟩, rest⟩ := loop
    obtain ⟨sameC, sameX, sameZ⟩ := same j line3.1
    refine ⟨⟨line3, by rwa [sameX, sameZ], by rwa [sameC], by clear ih; grind⟩, ?_⟩
    rw [sameC]
    exact ih rest fun i hi => same i hi.1

/-- Put a round for j before a run on the points that it leaves. -/
theorem Loop.cons {j} {later : Clustering n K} (hρ : 0 ≤ ρ)
    (picked : P' j ∧ ∀ i, P' i → z' i ≤ z' j)
    (loop : I.Loop ρ x' z' later (fun i => P' i ∧ ¬ I.d j i ≤ 2 * ρ) later.S) :
    ∃ out : Clustering n K, I.Loop ρ x' z' out P' out.S ∧ out.S = j :: later.S := by
  let cluster i := I.d j i ≤ 2 * ρ ∧ P' i
  have head : cluster j := ⟨by have := I.metric.self j; grind, picked.1⟩
  rw [show (fun i => P' i ∧ ¬ I.d j i ≤ 2 * ρ) = fun i => P' i ∧ ¬ cluster i by
    simp +contextual [cluster, funext_iff]] at loop
  let value := lesser 1 (∑ i with I.d j i ≤ ρ, x' i)
  refine ⟨⟨j :: later.S, fun i => if i = j then cluster else later.C i,
    fun i => if i = j then value else if cluster i then 0 else later.x i,
    fun i => if cluster i then value else later.z i⟩,
    ⟨⟨picked, by simp [head, value], by simp [cluster], by simp +contextual [head]⟩, ?_⟩, rfl⟩
  simp only [if_true]
  exact loop.congr fun i hi => by simp [hi.2, show i ≠ j from fun e => hi.2 (e ▸ head)]

/-- The loop ends, since each round removes at least the point that it picks. -/
theorem exists_loop (hρ : 0 ≤ ρ) (x' z' : Fin n → K) (P' : Set (Fin n)) :
    ∃ out : Clustering n K, I.Loop ρ x' z' out P' out.S := by
  by_cases some : ∃ j, P' j
  case neg => exact ⟨⟨[], fun _ _ => False, x', z'⟩, fun j hj => some ⟨j, hj⟩⟩
  obtain ⟨j, picked⟩ := exists_greatest_point P' z' some
  have : #{i | P' i ∧ ¬ I.d j i ≤ 2 * ρ} < count P' :=
    count_lt (fun _ => And.left) picked.1 (·.2 (by have := I.metric.self j; grind))
  obtain ⟨later, loop⟩ := exists_loop hρ x' z' fun i => P' i ∧ ¬ I.d j i ≤ 2 * ρ
  exact (loop.cons hρ picked).imp fun _ => And.left
termination_by count P'
decreasing_by exact this

theorem MayPick.exists_loop (hρ : 0 ≤ ρ) (x' : Fin n → K) (picks : I.MayPick ρ z' P' S) :
    ∃ out : Clustering n K, I.Loop ρ x' z' out P' out.S ∧ S <+: out.S := by
  induction S generalizing P' with
  | nil => exact (I.exists_loop hρ x' z' P').imp fun _ loop => ⟨loop, List.nil_prefix⟩
  | cons j S ih =>
    obtain ⟨later, loop, start⟩ := ih picks.2
    obtain ⟨out, whole, same⟩ := loop.cons hρ picks.1
    exact ⟨out, whole, same ▸ List.cons_prefix_cons.2 ⟨rfl, start⟩⟩

/-- All that the proofs need to know of a run. -/
structure Clustered (I : Instance n c) (ρ : ℝ) (x' z' : Fin n → K) (out : Clustering n K)
    (P' : Set (Fin n)) (S : List (Fin n)) : Prop where
  union : ∀ j, P' j ↔ ∃ i ∈ S, out.C i j
  head : ∀ i ∈ S, out.C i i
  disjoint : S.Pairwise fun i i' => ∀ j, out.C i j → ¬ out.C i' j
  apart : S.Pairwise fun i i' => 2 * ρ < I.d i i'
  value : ∀ i ∈ S, out.x i = lesser 1 (∑ l with I.d i l ≤ ρ, x' l) ∧ out.z i = out.x i
  member : ∀ i ∈ S, ∀ j, out.C i j → I.d i j ≤ 2 * ρ ∧ z' j ≤ z' i ∧ out.z j = out.z i

theorem Loop.clustered (hρ : 0 ≤ ρ) (loop : I.Loop ρ x' z' out P' S) :
    I.Clustered ρ x' z' out P' S := by
  induction S generalizing P' with
  | nil => exact ⟨by simpa [Loop] using loop, by simp, by simp, by simp, by simp, by simp⟩
  | cons j S ih =>
    obtain ⟨⟨line3, line4, line5, line6⟩, rest⟩ := loop
    have later := ih rest
    have unclustered i (hi : i ∈ S) l (hl : out.C i l) := (later.union l).2 ⟨i, hi, hl⟩
    exact {
      union := fun l => by have := later.union l; have := line5 l; clear ih; grind
      head := List.forall_mem_cons.2
        ⟨(line5 j).2 ⟨by have := I.metric.self j; grind, line3.1⟩, later.head⟩
      disjoint := .cons (fun i hi l here there => (unclustered i hi l there).2 here) later.disjoint
      apart := .cons (fun i hi => not_le.1 fun near =>
        have free := unclustered i hi i (later.head i hi)
        free.2 ((line5 i).2 ⟨near, free.1⟩)) later.apart
      value := List.forall_mem_cons.2 ⟨line4, later.value⟩
      member := List.forall_mem_cons.2 ⟨fun l hl =>
        ⟨((line5 l).1 hl).1, line3.2 l ((line5 l).1 hl).2,
        if e : l = j then e ▸ rfl else (line6 l hl e).2⟩, later.member⟩ }

namespace Clustered
variable (run : I.Clustered ρ x' z' out I.P out.S)
include run

theorem nodup : out.S.Nodup :=
  run.disjoint.imp_of_mem fun {i _} hi _ disjoint e =>
    disjoint i (run.head i hi) (e ▸ run.head i hi)

theorem balls_disjoint : out.S.Pairwise fun i i' => ∀ j, I.d i j ≤ ρ → ¬ I.d i' j ≤ ρ :=
  run.apart.imp fun {i i'} _ j => by have := I.metric.via i i' j; grind

variable (lp : I.Figure1 ρ x' z')
include lp

/-- x̃ is 1 or else the left side of constraint (1), and the head had the greatest z'. -/
theorem le_opening {i j} (hi : i ∈ out.S) (hj : out.C i j) : z' j ≤ out.x i := by
  have := lp.covered i ((run.union i).2 ⟨i, hi, run.head i hi⟩)
  have := (lp.bounds j).2.2
  have := (run.member i hi j hj).2.1
  rw [(run.value i hi).1, lesser]
  grind

theorem opening_bounds {i} (hi : i ∈ out.S) : 0 ≤ out.x i ∧ out.x i ≤ 1 :=
  ⟨le_trans (lp.bounds i).2.1 (run.le_opening lp hi (run.head i hi)),
    by rw [(run.value i hi).1, lesser]; grind⟩

theorem claim3 (a : Fin c) : (I.t a : K) ≤ I.coverage out a out.x := by
  have split : ∑ j with I.P j ∧ I.color a j, z' j
      = ∑ i ∈ out.S, ∑ j with I.P j ∧ I.color a j ∧ out.C i j, z' j := by
    rw [← sumWhere_union (run.disjoint.imp (by grind))]
    exact sumWhere_congr fun j => by have := run.union j; grind
  refine le_trans (lp.colors a) (split ▸ sum_le fun i hi => ?_)
  rw [amount, ← sumWhere_const]
  exact sumWhere_le fun j hj => run.le_opening lp hi hj.2.2

theorem claim4 : ∑ i ∈ out.S, out.x i ≤ I.k := by
  have capped : ∑ i ∈ out.S, out.x i ≤ ∑ i ∈ out.S, ∑ l with I.d i l ≤ ρ, x' l :=
    sum_le fun i hi => by rw [(run.value i hi).1, lesser]; grind
  rw [← sumWhere_union run.balls_disjoint] at capped
  exact le_trans capped (le_trans (sumWhere_le_total fun i => (lp.bounds i).1.1) lp.budget)

end Clustered
end Instance

theorem Proof.observation1 : Statement.Observation1 := by
  intro n c K _ I ρ x' z' out hρ _ loop
  have run := loop.clustered hρ
  have disjoint := of_pairwise run.disjoint fun _ _ h j here there => h j there here
  have apart := of_pairwise run.apart fun i i' h => I.metric.symm i i' ▸ h
  have balls := of_pairwise run.balls_disjoint fun _ _ h j here there => h j there here
  refine ⟨⟨run.union, run.nodup, run.head, ?_, fun a => ?_⟩, apart, ?_⟩
  · exact fun i hi i' hi' j here there => byContradiction (disjoint i hi i' hi' · j here there)
  · rw [← Instance.amount_union a run.disjoint]
    exact count_congr fun j => by simp +contextual [← run.union]
  · exact fun j i hi i' hi' here there => byContradiction (balls i hi i' hi' · j here there)

theorem Proof.observation2 : Statement.Observation2 := by
  intro n c K _ I ρ x' z' out hρ lp loop j hj j₁ member
  have run := loop.clustered hρ
  rw [(run.member j hj j₁ member).2.2, (run.value j hj).2]
  exact ⟨rfl, run.le_opening lp hj member⟩

theorem Proof.claim3 : Statement.Claim3 :=
  fun _ _ _ _ _ _ _ _ _ hρ lp loop => (loop.clustered hρ).claim3 lp

theorem Proof.claim4 : Statement.Claim4 :=
  fun _ _ _ _ _ _ _ _ _ hρ lp loop => (loop.clustered hρ).claim4 lp

end ColorfulKCenter.Paper

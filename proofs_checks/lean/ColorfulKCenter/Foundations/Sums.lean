import ColorfulKCenter.Foundations.Notation
/-! The usual rules for sums and counts. -/
namespace ColorfulKCenter.Paper
open Lean.Grind Std Classical
set_option linter.unusedSectionVars false

variable {X Y R : Type} {n : Nat} {A B : Set (Fin n)}

scoped instance {K : Type} [OrderedField K] : AddRightCancel K := ⟨by grind⟩

section Algebra
-- The rules serve both the natural numbers and a field.
variable [CommSemiring R] [AddRightCancel R] {l m : List X} {f g : X → R}

@[simp, grind =] theorem sum_nil : sum [] f = 0 := rfl
@[simp, grind =] theorem sum_cons {a : X} : sum (a :: l) f = f a + sum l f := rfl

theorem sum_congr (h : ∀ a ∈ l, f a = g a) : sum l f = sum l g := by induction l <;> grind
theorem sum_zero (h : ∀ a ∈ l, f a = 0) : sum l f = 0 := by induction l <;> grind
theorem sum_add : ∑ a ∈ l, (f a + g a) = sum l f + sum l g := by induction l <;> grind
theorem sum_mul (c : R) : ∑ a ∈ l, c * f a = c * sum l f := by induction l <;> grind
theorem sum_append : sum (l ++ m) f = sum l f + sum m f := by induction l <;> grind
theorem sum_perm (h : l.Perm m) : sum l f = sum m f := by induction h <;> grind

theorem sum_map (h : Y → X) (m : List Y) : sum (m.map h) f = ∑ b ∈ m, f (h b) := by
  induction m <;> simp [*]

theorem sum_filter (p : X → Bool) : sum (l.filter p) f = ∑ a ∈ l, (if p a then f a else 0) := by
  induction l <;> grind

theorem sum_const (c : R) : ∑ _a ∈ l, c = l.length * c := by
  induction l with
  | nil => simp [Semiring.natCast_zero, Semiring.zero_mul]
  | cons a l ih => simp only [sum_cons, ih, List.length_cons, Semiring.natCast_succ]; grind

theorem sum_comm (m : List Y) (h : X → Y → R) :
    ∑ a ∈ l, ∑ b ∈ m, h a b = ∑ b ∈ m, ∑ a ∈ l, h a b := by
  induction l with
  | nil => exact (sum_zero (by simp)).symm
  | cons a l ih => simp [sum_add, ih]

theorem sum_single {b : X} (nodup : l.Nodup) (hb : b ∈ l) (others : ∀ a ∈ l, a ≠ b → f a = 0) :
    sum l f = f b := by
  induction l with
  | nil => grind
  | cons a l ih =>
    by_cases h : a = b
    · rw [sum_cons, sum_zero] <;> grind
    · grind

theorem sum_succ (f : Fin (n + 1) → R) : ∑ i, f i = f 0 + ∑ i, f (Fin.succ i) := by
  rw [List.finRange_succ, sum_cons, sum_map]

variable {f g : Fin n → R}

theorem sumWhere_congr (same : ∀ i, A i ↔ B i) : sumWhere A f = sumWhere B f := by
  rw [show A = B from funext fun i => propext (same i)]

theorem sumWhere_empty (h : ∀ i, ¬ A i) : sumWhere A f = 0 := sum_zero fun i _ => if_neg (h i)

theorem sumWhere_split (A B : Set (Fin n)) (f : Fin n → R) :
    sumWhere A f = ∑ i with A i ∧ B i, f i + ∑ i with A i ∧ ¬ B i, f i := by
  simp only [sumWhere, ← sum_add]
  exact sum_congr (by grind)

/-- A sum over a union of disjoint sets. -/
theorem sumWhere_union {A : X → Set (Fin n)} (disjoint : l.Pairwise fun a b => ∀ i, A a i → ¬ A b i)
    (f : Fin n → R) : ∑ i with ∃ a ∈ l, A a i, f i = ∑ a ∈ l, sumWhere (A a) f := by
  induction disjoint with
  | nil => exact sumWhere_empty (by simp)
  | @cons a l apart _ ih =>
    rw [sumWhere_split _ (A a), sum_cons, ← ih]
    congr 1 <;> exact sumWhere_congr (by grind)

theorem sumWhere_mem {l : List (Fin n)} (nodup : l.Nodup) : ∑ i with i ∈ l, f i = sum l f := by
  have := sumWhere_union (A := fun a i => i = a) (nodup.imp (by grind)) f
  rw [sumWhere_congr (B := (· ∈ l)) (by simp)] at this
  refine this.trans (sum_congr fun a _ => ?_)
  rw [sumWhere, sum_single (List.nodup_finRange n) (List.mem_finRange a)] <;> grind

theorem sumWhere_filter (p : Fin n → Bool) (same : ∀ i, A i ↔ p i) :
    sumWhere A f = sum ((List.finRange n).filter p) f := by
  rw [sum_filter]
  exact sum_congr (by grind)

theorem natCast_sum (f : X → Nat) : ((sum l f : Nat) : R) = ∑ a ∈ l, (f a : R) := by
  induction l <;> simp [*, Semiring.natCast_zero, Semiring.natCast_add]

theorem sumWhere_const (c : R) : ∑ i with A i, c = count A * c := by
  rw [count, sumWhere, sumWhere, natCast_sum, CommSemiring.mul_comm, ← sum_mul]
  refine sum_congr fun i _ => ?_
  split <;> simp [Semiring.natCast_zero, Semiring.natCast_one, Semiring.mul_one, Semiring.mul_zero]

end Algebra

section Order
variable [CommSemiring R] [AddRightCancel R] [LE R] [IsPreorder R] [OrderedAdd R] {l : List X}

theorem sum_le {f g : X → R} (h : ∀ a ∈ l, f a ≤ g a) : sum l f ≤ sum l g := by
  induction l with
  | nil => exact le_refl _
  | cons a l ih => exact OrderedAdd.add_le_add (h a (by simp)) (ih fun b hb => h b (by simp [hb]))

theorem sum_nonneg {f : X → R} (h : ∀ a ∈ l, 0 ≤ f a) : 0 ≤ sum l f := by
  have := sum_le h
  rwa [sum_zero fun _ _ => rfl] at this

variable {f g : Fin n → R}

theorem sumWhere_le (h : ∀ i, A i → f i ≤ g i) : sumWhere A f ≤ sumWhere A g :=
  sum_le fun i _ => by split; exact h i ‹_›; exact le_refl _

theorem sumWhere_mono (nonneg : ∀ i, 0 ≤ f i) (subset : ∀ i, A i → B i) :
    sumWhere A f ≤ sumWhere B f :=
  sum_le fun i _ => by
    by_cases a : A i <;> by_cases b : B i <;> simp_all [le_refl]

theorem sumWhere_nonneg (nonneg : ∀ i, 0 ≤ f i) : 0 ≤ sumWhere A f :=
  sum_nonneg fun i _ => by split; exact nonneg i; exact le_refl _

theorem sumWhere_le_total (nonneg : ∀ i, 0 ≤ f i) : sumWhere A f ≤ ∑ i, f i :=
  sum_le fun i _ => by split; exact le_refl _; exact nonneg i

theorem le_sumWhere (nonneg : ∀ i, 0 ≤ f i) {j} (hj : A j) : f j ≤ sumWhere A f := by
  have := sumWhere_mono (A := (· ∈ [j])) (B := A) nonneg (by simpa)
  rwa [sumWhere_mem (by simp), sum_cons, sum_nil, Semiring.add_zero] at this

end Order

theorem count_congr (same : ∀ i, A i ↔ B i) : count A = count B := sumWhere_congr same

theorem count_mono (subset : ∀ i, A i → B i) : count A ≤ count B :=
  sumWhere_mono (fun _ => Nat.zero_le _) subset

theorem count_split (A B : Set (Fin n)) : count A = #{i | A i ∧ B i} + #{i | A i ∧ ¬ B i} :=
  sumWhere_split A B _

theorem count_pos {j} (hj : A j) : 0 < count A :=
  le_sumWhere (f := fun _ => 1) (fun _ => Nat.zero_le _) hj

theorem count_lt (subset : ∀ i, A i → B i) {j} (hb : B j) (ha : ¬ A j) : count A < count B := by
  have := count_split B A
  have := count_mono (A := A) (B := fun i => B i ∧ A i) (by grind)
  have := count_pos (A := fun i => B i ∧ ¬ A i) ⟨hb, ha⟩
  omega

theorem count_eq_countP (p : Fin n → Bool) (same : ∀ i, A i ↔ p i) :
    count A = (List.finRange n).countP p := by
  rw [count, sumWhere_filter p same, sum_const, List.countP_eq_length_filter]
  exact Nat.mul_one _

theorem count_le_length {l : List (Fin n)} (subset : ∀ i, A i → i ∈ l) : count A ≤ l.length := by
  rw [count_eq_countP (A ·) (by simp), List.countP_eq_length_filter]
  exact List.Nodup.length_le_of_subset ((List.nodup_finRange n).filter _)
    fun i hi => subset i (by simpa using hi)

theorem count_mem {l : List (Fin n)} (nodup : l.Nodup) : #{i | i ∈ l} = l.length := by
  rw [count, sumWhere_mem nodup, sum_const]
  exact Nat.mul_one _

theorem count_union {l : List X} {A : X → Set (Fin n)}
    (disjoint : l.Pairwise fun a b => ∀ i, A a i → ¬ A b i) :
    #{i | ∃ a ∈ l, A a i} = ∑ a ∈ l, count (A a) := sumWhere_union disjoint _

end ColorfulKCenter.Paper

import ColorfulKCenter.Foundations.Field
/-! Facts about finite sets, which are given as lists. -/
namespace ColorfulKCenter.Paper
open Classical

variable {X K : Type} [OrderedField K] {l : List X}

/-- Among the members of a list that meet a condition, one has the greatest value. -/
theorem exists_greatest (l : List X) (A : X → Prop) (f : X → K) (some : ∃ a ∈ l, A a) :
    ∃ a ∈ l, A a ∧ ∀ b ∈ l, A b → f b ≤ f a := by
  induction l with
  | nil => simp at some
  | cons a l ih =>
    by_cases later : ∃ b ∈ l, A b
    · obtain ⟨b, _, _, _⟩ := ih later
      by_cases A a ∧ f b ≤ f a
      · exact ⟨a, by grind⟩
      · exact ⟨b, by grind⟩
    · exact ⟨a, by grind⟩

theorem exists_greatest_point {n : Nat} (A : Fin n → Prop) (f : Fin n → K) (some : ∃ a, A a) :
    ∃ a, A a ∧ ∀ b, A b → f b ≤ f a := by
  simpa using exists_greatest (List.finRange n) A f (by simpa using some)

theorem exists_least (A : X → Prop) (f : X → Nat) {a} (ha : A a) :
    ∃ a, A a ∧ ∀ b, A b → f a ≤ f b :=
  if h : ∃ b, A b ∧ f b < f a then h.elim fun _ hb => exists_least A f hb.1
  else ⟨a, ha, by grind⟩
termination_by f a
decreasing_by exact hb.2

theorem countP_lt {p q : X → Bool} (h : ∀ a ∈ l, p a → q a) {a} (ha : a ∈ l) (hq : q a)
    (hp : ¬ p a) : l.countP p < l.countP q := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem ha
  have := List.countP_mono_left (l := before) fun b hb => h b (by simp [hb])
  have := List.countP_mono_left (l := after) fun b hb => h b (by simp [hb])
  grind

/-- The members of a list that meet a condition, each once. -/
theorem exists_nodup (l : List X) (A : X → Prop) :
    ∃ m : List X, m.Nodup ∧ m.length ≤ l.length ∧ ∀ a, a ∈ m ↔ a ∈ l ∧ A a := by
  induction l with
  | nil => exact ⟨[], by simp⟩
  | cons a l ih =>
    obtain ⟨m, _⟩ := ih
    by_cases A a ∧ a ∉ m
    · exact ⟨a :: m, by grind⟩
    · exact ⟨m, by grind⟩

theorem of_pairwise {R : X → X → Prop} (h : l.Pairwise R) (symm : ∀ a b, R a b → R b a) :
    ∀ a ∈ l, ∀ b ∈ l, a ≠ b → R a b := by
  induction h <;> grind

/-- If each member of l has a partner in m, and no two have the same, then l is no longer. -/
theorem length_le_of_partners {Y : Type} {R : X → Y → Prop} {m : List Y}
    (own : l.Pairwise fun a b => ∀ y, R a y → ¬ R b y) (has : ∀ a ∈ l, ∃ y ∈ m, R a y) :
    l.length ≤ m.length := by
  induction own generalizing m with
  | nil => simp
  | @cons a l own _ ih =>
    obtain ⟨y, mem, _⟩ := has a (by simp)
    obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
    have := ih (m := before ++ after) fun b hb =>
        (has b (by simp [hb])).imp (by clear ih has; grind)
    clear ih has
    grind

/-- A list splits into a maximal part whose members are pairwise far, and the rest. -/
theorem exists_maximal (far : X → X → Prop) (l : List X) :
    ∃ S rest, l.Perm (S ++ rest) ∧ S.Pairwise far ∧ ∀ a ∈ rest, ∃ b ∈ S, ¬ far a b := by
  induction l with
  | nil => exact ⟨[], [], by simp⟩
  | cons a l ih =>
    obtain ⟨S, rest, perm, apart, near⟩ := ih
    by_cases h : ∀ b ∈ S, far a b
    · exact ⟨a :: S, rest, perm.cons a, .cons h apart, by grind⟩
    · exact ⟨S, a :: rest, (perm.cons a).trans List.perm_middle.symm, apart, by grind⟩

end ColorfulKCenter.Paper

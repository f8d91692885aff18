import ColorfulKCenter.Checker.Problem
/-! Rules for sums of rationals. -/
namespace ColorfulKCenter.Checker

variable {α β : Type} {l : List α} {f g : α → Rat}

@[simp, grind =] theorem sum_nil : sum [] f = 0 := rfl
@[simp, grind =] theorem sum_cons {a : α} : sum (a :: l) f = f a + sum l f := rfl

theorem sum_add : ∑ a ∈ l, (f a + g a) = sum l f + sum l g := by induction l <;> grind
theorem sum_neg : ∑ a ∈ l, -f a = -sum l f := by induction l <;> grind
theorem mul_sum (c : Rat) : c * sum l f = ∑ a ∈ l, c * f a := by induction l <;> grind
theorem sum_le (h : ∀ a ∈ l, f a ≤ g a) : sum l f ≤ sum l g := by induction l <;> grind
theorem sum_nonneg (h : ∀ a ∈ l, 0 ≤ f a) : 0 ≤ sum l f := by induction l <;> grind
@[simp] theorem sum_zero : ∑ _a ∈ l, 0 = 0 := by induction l <;> grind

theorem sum_const (c : Rat) : ∑ _a ∈ l, c = l.length * c := by
  induction l <;> simp [*] <;> grind

theorem sum_count (p : α → Bool) (c : Rat) : ∑ a ∈ l, (if p a then c else 0) = c * l.countP p := by
  induction l with
  | nil => simp
  | cons a l ih => cases h : p a <;> simp [*] <;> grind

theorem sum_comm (m : List β) (h : α → β → Rat) :
    ∑ a ∈ l, ∑ b ∈ m, h a b = ∑ b ∈ m, ∑ a ∈ l, h a b := by
  induction l <;> simp [sum_add, *]

theorem le_sum {b : α} (h : ∀ a ∈ l, 0 ≤ f a) (hb : b ∈ l) : f b ≤ sum l f := by
  induction l with
  | nil => grind
  | cons a l ih => have := sum_nonneg (l := l) (f := f); grind

theorem le_foldl_max (f : α → Rat) (l : List α) (start : Rat) :
    start ≤ l.foldl (fun m a => max m (f a)) start ∧
      ∀ a ∈ l, f a ≤ l.foldl (fun m a => max m (f a)) start := by
  induction l generalizing start with
  | nil => simp
  | cons a l ih => have := ih (max start (f a)); simp only [List.foldl]; grind

end ColorfulKCenter.Checker

import ColorfulKCenter.Proofs.Tutte.Sums
import ColorfulKCenter.Statements.Tutte
/-! The coefficients of sums and products of polynomials in z. -/
namespace ColorfulKCenter.Paper.Tutte.Polynomial

variable {X : Type}

theorem coefficient_sum (l : List X) (f : X → Polynomial) (W : Nat) :
    (sum l f).coefficient W = ∑ a ∈ l, (f a).coefficient W := by
  induction l with
  | nil => exact ite_self 0
  | cons a l ih => exact congrArg ((f a).coefficient W + ·) ih

theorem coefficient_mul (f g : Polynomial) (W : Nat) :
    (f * g).coefficient W = ∑ j ∈ List.range (W + 1), f.coefficient j * g.coefficient (W - j) := rfl

theorem coefficient_sum_mul (l : List X) (f : X → Polynomial) (g : Polynomial) (W : Nat) :
    (sum l f * g).coefficient W = ∑ a ∈ l, (f a * g).coefficient W := by
  simp only [coefficient_mul]
  rw [sum_comm]
  refine sum_congr fun j _ => ?_
  rw [coefficient_sum, Int.mul_comm, ← sum_mul]
  exact sum_congr fun _ _ => Int.mul_comm ..

theorem coefficient_monomial_mul (a : Int) (w : Nat) (g : Polynomial) (W : Nat) :
    (monomial a w * g).coefficient W = if w ≤ W then a * g.coefficient (W - w) else 0 := by
  rw [coefficient_mul]
  split
  · rw [sum_single (b := w) List.nodup_range] <;> grind [monomial]
  · exact sum_zero (by grind [monomial])

theorem coefficient_alternating_mul (i : Nat) (f g : Polynomial) (W : Nat) :
    ((if i % 2 = 0 then f else -f) * g).coefficient W =
      (if i % 2 = 0 then 1 else -1) * (f * g).coefficient W := by
  split
  · exact (Int.one_mul _).symm
  · rw [coefficient_mul, coefficient_mul, ← sum_mul]
    exact sum_congr fun j _ => show -f.coefficient j * _ = _ by grind

end ColorfulKCenter.Paper.Tutte.Polynomial

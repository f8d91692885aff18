import ColorfulKCenter.Statements.Tutte
/-! Modulo a prime, a polynomial of degree 1 has at most one zero. -/
namespace ColorfulKCenter.Paper.Tutte.IsPrime

variable {p : Nat}

theorem sign_ne_zero (prime : IsPrime p) {sign : Int} (unit : sign = 1 ∨ sign = -1) :
    sign % p ≠ 0 := fun zero => by
  have divides : p ∣ sign.natAbs := Int.ofNat_dvd_left.1 (Int.dvd_of_emod_eq_zero zero)
  have := Nat.le_of_dvd (by omega) divides
  have := prime.1
  omega

/-- Euclid's lemma. -/
theorem dvd_of_dvd_mul (prime : IsPrime p) {a b : Int} (divides : (p : Int) ∣ a * b)
    (other : ¬ (p : Int) ∣ b) : (p : Int) ∣ a := by
  rw [Int.ofNat_dvd_left] at divides other ⊢
  have coprime : p.Coprime b.natAbs :=
    (prime.2 _ (Nat.gcd_dvd_left ..)).resolve_right fun same =>
      other (same ▸ Nat.gcd_dvd_right p b.natAbs)
  exact coprime.dvd_of_dvd_mul_right (Int.natAbs_mul a b ▸ divides)

theorem zero_unique (prime : IsPrime p) {a b x y : Int} (slope : b % p ≠ 0)
    (hx : (a + x * b) % p = 0) (hy : (a + y * b) % p = 0) : x % p = y % p := by
  have difference := Int.dvd_sub (Int.dvd_of_emod_eq_zero hx) (Int.dvd_of_emod_eq_zero hy)
  rw [show a + x * b - (a + y * b) = (x - y) * b by grind] at difference
  exact Int.emod_eq_emod_iff_emod_sub_eq_zero.2
    (Int.emod_eq_zero_of_dvd (prime.dvd_of_dvd_mul difference (mt Int.emod_eq_zero_of_dvd slope)))

theorem at_most_one_zero (prime : IsPrime p) {values : List Int}
    (distinct : values.Pairwise fun x y : Int => x % p ≠ y % p) (a : Int) {b : Int}
    (slope : b % p ≠ 0) : values.countP (fun x : Int => (a + x * b) % p = 0) ≤ 1 := by
  induction distinct with
  | nil => exact Nat.zero_le _
  | @cons x later differ _ ih =>
    by_cases zero : (a + x * b) % p = 0
    · rw [List.countP_cons_of_pos (by simpa using zero), List.countP_eq_zero.2 fun y mem also =>
        differ y mem (prime.zero_unique slope zero (of_decide_eq_true also))]
      exact Nat.le_refl _
    · rwa [List.countP_cons_of_neg (by simpa using zero)]

end ColorfulKCenter.Paper.Tutte.IsPrime

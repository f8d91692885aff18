import ColorfulKCenter.Proofs.Tutte.Primes
import ColorfulKCenter.Proofs.Tutte.Sums
/-! A polynomial in which no variable is squared has few zeros (Schwartz and Zippel). -/
namespace ColorfulKCenter.Paper.Tutte

variable {E : Type}

/-- The terms are a polynomial in these variables, of degree at most d. No variable is squared, and
no two terms can cancel. -/
structure Multilinear (variables : List E) (d : Nat) (terms : List (Term E)) : Prop where
  signs : ∀ t ∈ terms, t.sign = 1 ∨ t.sign = -1
  within : ∀ t ∈ terms, ∀ e ∈ t.edges, e ∈ variables
  nodup : ∀ t ∈ terms, t.edges.Nodup
  degree : ∀ t ∈ terms, t.edges.length ≤ d
  distinct : terms.Pairwise fun s t => ¬ s.edges.Perm t.edges

/-- The polynomial at the values r. -/
def evaluate (terms : List (Term E)) (r : E → Int) : Int := ∑ t ∈ terms, t.value r

variable {e : E} {variables : List E} {d p : Nat} {terms : List (Term E)} {values : List Int}

/-- With no variables there is room for just one term. -/
theorem Multilinear.constant (form : Multilinear [] d terms) (nonzero : terms ≠ []) (r : E → Int) :
    evaluate terms r = 1 ∨ evaluate terms r = -1 := by
  have empty t (mem : t ∈ terms) : t.edges = [] :=
    List.eq_nil_iff_forall_not_mem.2 fun e he => List.not_mem_nil (form.within t mem e he)
  match terms with
  | [t] => simpa [evaluate, Term.value, empty] using form.signs
  | s :: t :: _ =>
    exact absurd (by simp [empty]) (List.rel_of_pairwise_cons form.distinct List.mem_cons_self)

variable [DecidableEq E]

/-! ## The polynomial as a + r_e·b -/

/-- a: the terms without e. -/
def intercept (e : E) (terms : List (Term E)) : List (Term E) := terms.filter (e ∉ ·.edges)

/-- b: the terms with e, divided by r_e. -/
def slope (e : E) (terms : List (Term E)) : List (Term E) :=
  (terms.filter (e ∈ ·.edges)).map fun t => ⟨t.sign, t.edges.erase e⟩

private theorem prod_update {l : List E} (nodup : l.Nodup) (r : E → Int) (x : Int) :
    (l.map fun f => if f = e then x else r f).prod =
      if e ∈ l then x * ((l.erase e).map r).prod else (l.map r).prod := by
  induction l <;> grind

theorem evaluate_update (nodup : ∀ t ∈ terms, t.edges.Nodup) (r : E → Int) (x : Int) :
    evaluate terms (fun f => if f = e then x else r f) =
      evaluate (intercept e terms) r + x * evaluate (slope e terms) r := by
  simp only [evaluate, intercept, slope, sum_map, sum_filter, ← sum_mul, ← sum_add]
  refine sum_congr fun t mem => ?_
  simp only [Term.value, prod_update (nodup t mem)]
  grind

theorem Multilinear.intercept (form : Multilinear (e :: variables) d terms) :
    Multilinear variables d (intercept e terms) := by
  obtain ⟨_, _, _, _, distinct⟩ := form
  refine ⟨?_, ?_, ?_, ?_, distinct.filter _⟩ <;> grind [Tutte.intercept]

theorem Multilinear.slope (form : Multilinear (e :: variables) d terms) :
    Multilinear variables (d - 1) (slope e terms) := by
  constructor <;> simp only [Tutte.slope, List.forall_mem_map, List.forall_mem_filter,
    List.pairwise_map, List.pairwise_filter, decide_eq_true_eq]
  · exact fun t mem _ => form.signs t mem
  · intro t mem _ f hf
    obtain ⟨differ, hf⟩ := (form.nodup t mem).mem_erase_iff.1 hf
    exact (List.mem_cons.1 (form.within t mem f hf)).resolve_left differ
  · exact fun t mem _ => (form.nodup t mem).erase e
  · exact fun t mem has => List.length_erase_of_mem has ▸ Nat.sub_le_sub_right (form.degree t mem) 1
  · exact form.distinct.imp fun differ hs ht same =>
      differ (((List.perm_cons_erase hs).trans (same.cons e)).trans (List.perm_cons_erase ht).symm)

/-! ## Counting -/

theorem length_draws (values : List Int) (variables : List E) :
    (draws values variables).length = values.length ^ variables.length := by
  induction variables <;> simp [draws, List.map_const', Nat.pow_succ, *]

/-- How many draws make the polynomial 0 modulo p. -/
def zeros (p : Nat) (values : List Int) (variables : List E) (terms : List (Term E)) : Nat :=
  (draws values variables).countP fun r => evaluate terms r % p = 0

private theorem zeros_cons (nodup : ∀ t ∈ terms, t.edges.Nodup) :
    zeros p values (e :: variables) terms =
      ∑ r ∈ draws values variables, values.countP fun x : Int =>
        (evaluate (intercept e terms) r + x * evaluate (slope e terms) r) % p = 0 := by
  rw [zeros, draws]
  induction draws values variables <;> simp [Function.comp_def, evaluate_update nodup, *]

/-- If e does not occur, its value does not matter. -/
private theorem zeros_of_absent (nodup : ∀ t ∈ terms, t.edges.Nodup) (absent : slope e terms = []) :
    zeros p values (e :: variables) terms =
      zeros p values variables (intercept e terms) * values.length := by
  have flat r : evaluate (slope e terms) r = 0 := absent ▸ rfl
  rw [zeros_cons nodup, zeros]
  induction draws values variables with
  | nil => simp
  | cons r _ ih =>
    rw [sum_cons, ih]
    by_cases zero : evaluate (intercept e terms) r % p = 0 <;>
      simp [flat, zero, Nat.add_mul, Nat.add_comm]

/-- Where the slope is not 0, at most one value of e gives a zero. -/
private theorem zeros_le (prime : IsPrime p)
    (distinct : values.Pairwise fun x y : Int => x % p ≠ y % p)
    (nodup : ∀ t ∈ terms, t.edges.Nodup) : zeros p values (e :: variables) terms ≤
      zeros p values variables (slope e terms) * values.length +
        (draws values variables).length := by
  rw [zeros_cons nodup, zeros]
  induction draws values variables with
  | nil => simp
  | cons r _ ih =>
    rw [sum_cons, List.length_cons]
    by_cases flat : evaluate (slope e terms) r % p = 0
    · rw [List.countP_cons_of_pos (by simpa using flat), Nat.add_mul]
      exact Nat.le_trans (Nat.add_le_add List.countP_le_length ih) (by omega)
    · rw [List.countP_cons_of_neg (by simpa using flat)]
      exact Nat.le_trans (Nat.add_le_add (prime.at_most_one_zero distinct _ flat) ih) (by omega)

/-- Of the draws from s values, at most the share d/s are zeros. -/
theorem Multilinear.few_zeros (form : Multilinear variables d terms) (nonzero : terms ≠ [])
    (prime : IsPrime p) (distinct : values.Pairwise fun x y : Int => x % p ≠ y % p) :
    zeros p values variables terms * values.length ≤ d * values.length ^ variables.length := by
  induction variables generalizing d terms with
  | nil => simp [zeros, draws, prime.sign_ne_zero (form.constant nonzero _)]
  | cons e variables ih =>
    rw [List.length_cons, Nat.pow_succ, ← Nat.mul_assoc]
    refine Nat.mul_le_mul_right _ ?_
    by_cases occurs : ∃ t ∈ terms, e ∈ t.edges
    · have smaller := ih form.slope (by simpa [Tutte.slope] using occurs)
      obtain ⟨t, mem, has⟩ := occurs
      have positive : 1 ≤ d := Nat.le_trans (List.length_pos_of_mem has) (form.degree t mem)
      refine Nat.le_trans (zeros_le prime distinct form.nodup) ?_
      rw [length_draws, ← Nat.sub_add_cancel positive, Nat.succ_mul]
      exact Nat.add_le_add_right smaller _
    · have whole : Tutte.intercept e terms = terms := by simpa [Tutte.intercept] using occurs
      rw [zeros_of_absent form.nodup (by simpa [Tutte.slope] using occurs)]
      exact ih form.intercept (whole.symm ▸ nonzero)

end ColorfulKCenter.Paper.Tutte

import ColorfulKCenter.Foundations.Lists
import ColorfulKCenter.Foundations.Sums
import ColorfulKCenter.Statements.Section2
/-! Lemma 6, and that a bounded LP has an optimal extreme point. -/
namespace ColorfulKCenter.Paper
open Lean.Grind Classical

variable {n : Nat} {K : Type} [OrderedField K] {LP T : List (Constraint n K)} {x d : Fin n → K}

/-- Fewer equations than unknowns have a solution that is not 0, by Gaussian elimination. -/
theorem exists_kernel {X : Type} {S : List X} (nodup : S.Nodup) (rows : List (X → K))
    (fewer : rows.length < S.length) :
    ∃ d : X → K, (∃ i ∈ S, d i ≠ 0) ∧ ∀ r ∈ rows, ∑ i ∈ S, r i * d i = 0 := by
  induction S generalizing rows with
  | nil => simp at fewer
  | cons a S ih =>
    by_cases pivot : ∃ p ∈ rows, p a ≠ 0
    case neg => exact ⟨fun i => if i = a then 1 else 0, ⟨a, by grind⟩, fun r _ =>
      sum_zero (by grind)⟩
    obtain ⟨p, hp, _⟩ := pivot
    obtain ⟨above, below, rfl⟩ := List.append_of_mem hp
    -- Eliminate the unknown a from the other rows, solve those, and then solve p for a.
    obtain ⟨d, ⟨i, _, _⟩, solves⟩ :=
      ih (by grind) ((above ++ below).map fun r i => r i + -(r a / p a) * p i) (by grind)
    clear ih
    refine ⟨fun i => if i = a then -(∑ i ∈ S, p i * d i) / p a else d i, ⟨i, by grind⟩,
      fun r _ => ?_⟩
    rw [sum_cons, sum_congr (l := S) (f := fun i => r i * if i = a then _ else d i)
      (g := fun i => r i * d i) fun i _ => by rw [if_neg (by grind)]]
    simp only [if_true]
    by_cases e : r = p
    · subst e
      grind
    · have := solves _ (List.mem_map_of_mem (a := r) (by grind))
      rw [sum_congr (g := fun i => r i * d i + -(r a / p a) * (p i * d i)) (by grind), sum_add,
        sum_mul] at this
      grind

theorem Constraint.value_combine (r : Constraint n K) (u v : Fin n → K) (a b : K) :
    r.value (fun i => a * u i + b * v i) = a * r.value u + b * r.value v := by
  simp only [value, ← sum_mul, ← sum_add]
  exact sum_congr (by grind)

theorem Constraint.value_step (r : Constraint n K) (x d : Fin n → K) (s : K) :
    r.value (fun i => x i + s * d i) = r.value x + s * r.value d := by
  simpa only [Semiring.one_mul] using r.value_combine x d 1 s

theorem Constraint.value_neg (r : Constraint n K) (d : Fin n → K) :
    r.value (fun i => -d i) = -r.value d := by
  rw [show (fun i => -d i) = fun i => -1 * d i + 0 * d i by grind, value_combine]
  grind

/-- A direction, not 0, that keeps every constraint tight that is tight at x. -/
def Free (LP : List (Constraint n K)) (x d : Fin n → K) : Prop :=
  (∃ i, d i ≠ 0) ∧ ∀ r ∈ LP, r.value x = r.bound → r.value d = 0

theorem Free.neg (free : Free LP x d) : Free LP x fun i => -d i :=
  ⟨free.1.imp (by grind), fun r hr tight => by rw [r.value_neg, free.2 r hr tight]; grind⟩

/-- One can go some way in a free direction. If any constraint falls, go until one is tight. -/
theorem Free.step (free : Free LP x d) (feasible : Feasible LP x) :
    ∃ s, 0 < s ∧ Feasible LP (fun i => x i + s * d i) ∧ ((∃ r ∈ LP, r.value d < 0) →
      ∃ r ∈ LP, r.value x ≠ r.bound ∧ r.value (fun i => x i + s * d i) = r.bound) := by
  simp only [Feasible, Constraint.value_step]
  have rising {s : K} (pos : 0 < s) r (hr : r ∈ LP) (up : ¬ r.value d < 0) :
      r.bound ≤ r.value x + s * r.value d := by
    have := mul_nonneg (le_of_lt pos) (not_lt.1 up)
    have := feasible r hr
    grind
  by_cases falls : ∃ r ∈ LP, r.value d < 0
  case neg => exact ⟨1, by grind, fun r hr => rising (by grind) r hr (by grind), (absurd · falls)⟩
  obtain ⟨room, hroom⟩ : ∃ room : Constraint n K → K, ∀ r, r ∈ LP → r.value d < 0 →
      0 < room r ∧ room r * -r.value d = r.value x - r.bound := by
    refine skolem (p := fun (r : Constraint n K) s => r ∈ LP → r.value d < 0 →
      0 < s ∧ s * -r.value d = r.value x - r.bound) |>.1 fun r => ?_
    by_cases h : r ∈ LP ∧ r.value d < 0
    · have := And.intro (feasible r h.1) (free.2 r h.1)
      exact (exists_quotient (by grind) (by grind)).imp fun _ found _ _ => found
    · exact ⟨0, fun a b => absurd ⟨a, b⟩ h⟩
  obtain ⟨first, mem, down, least⟩ := exists_greatest LP (·.value d < 0) (-room ·) falls
  obtain ⟨pos, reaches⟩ := hroom first mem down
  refine ⟨room first, pos, fun r hr => ?_, fun _ => ⟨first, mem, ?_, by grobner⟩⟩
  · by_cases h : r.value d < 0
    · have sooner : room first ≤ room r := by have := least r hr h; grind
      have := mul_le_mul_of_nonneg_right sooner (c := -r.value d) (by grind)
      have := (hroom r hr h).2
      clear rising hroom least
      grind
    · exact rising pos r hr h
  · exact fun tight => by have := free.2 first mem tight; grind

/-- A feasible point is extreme just if it has no free direction. -/
theorem extreme_iff (feasible : Feasible LP x) : Extreme (Feasible LP) x ↔ ∀ d, ¬ Free LP x d := by
  constructor
  · -- Otherwise x lies between a step forward and a step back.
    intro extreme d free
    obtain ⟨s, hs, forward, -⟩ := free.step feasible
    obtain ⟨t, ht, back, -⟩ := free.neg.step feasible
    obtain ⟨w, hw, share⟩ := exists_quotient ht (show 0 < s + t by grind)
    have below : w < 1 := (Field.IsOrdered.mul_lt_mul_iff_of_pos_right (c := s + t) (by grind)).1
      (by grind)
    obtain ⟨i, moves⟩ := free.1
    have := congrFun (extreme.2 _ _ w forward back hw below fun _ => by grobner) i
    have := Field.of_mul_eq_zero (show (s + t) * d i = 0 by grobner)
    grind
  · -- A constraint that is tight between u and v is tight at both, so u − v would be free.
    refine fun stuck => ⟨feasible, fun u v s hu hv pos below between => funext fun i => ?_⟩
    refine byContradiction fun ne => stuck (fun i => 1 * u i + -1 * v i) ⟨⟨i, by grind⟩, ?_⟩
    intro r hr tight
    rw [funext between, r.value_combine] at tight
    have slackU : 0 ≤ r.value u - r.bound := by have := hu r hr; grind
    have slackV : 0 ≤ r.value v - r.bound := by have := hv r hr; grind
    have := mul_nonneg (le_of_lt pos) slackU
    have := mul_nonneg (show 0 ≤ 1 - s by grind) slackV
    rw [r.value_combine]
    clear stuck between
    have := Field.of_mul_eq_zero (show s * (r.value u - r.bound) = 0 by grind)
    have := Field.of_mul_eq_zero (show (1 - s) * (r.value v - r.bound) = 0 by grind)
    grind

/-! ## Lemma 6 -/

def Independent (T : List (Constraint n K)) : Prop :=
  T.Nodup ∧ ∀ w : Constraint n K → K, (∀ i, ∑ r ∈ T, w r * r.row i = 0) → ∀ r ∈ T, w r = 0

theorem Independent.length_le (h : Independent T) : T.length ≤ n := by
  refine Nat.not_lt.1 fun many => ?_
  obtain ⟨w, ⟨r, hr, ne⟩, solves⟩ :=
    exists_kernel h.1 ((List.finRange n).map fun i r => r.row i) (by simpa using many)
  refine ne (h.2 w (fun i => ?_) r hr)
  rw [← solves _ (List.mem_map_of_mem (List.mem_finRange i))]
  exact sum_congr (by grind)

/-- A row that sees a direction to which all of T are blind is independent of T. -/
theorem Independent.cons (h : Independent T) {r : Constraint n K} (blind : ∀ r ∈ T, r.value d = 0)
    (sees : r.value d ≠ 0) : Independent (r :: T) := by
  refine ⟨List.nodup_cons.2 ⟨fun mem => sees (blind r mem), h.1⟩, fun w vanishes => ?_⟩
  have total : ∑ q ∈ r :: T, w q * q.value d = 0 := by
    simp only [Constraint.value, ← sum_mul]
    rw [sum_comm]
    refine sum_zero fun i _ => ?_
    rw [sum_congr (g := fun q => d i * (w q * q.row i)) (by grind), sum_mul, vanishes,
      Semiring.mul_zero]
  rw [sum_cons, sum_zero fun q hq => by rw [blind q hq, Semiring.mul_zero], Semiring.add_zero]
    at total
  have first : w r = 0 := (Field.of_mul_eq_zero total).resolve_right sees
  exact List.forall_mem_cons.2 ⟨first, h.2 w fun i => by have := vanishes i; grind⟩

theorem Proof.lemma6 : Statement.Lemma6 := by
  intro n K _ LP x feasible
  refine ⟨(extreme_iff feasible).trans ⟨fun stuck => ?_, ?_⟩,
    fun T h => Independent.length_le ⟨h.nodup, h.independent⟩⟩
  · -- Fewer than n rows are blind to some direction. It is not free, so a tight row sees it.
    suffices ∀ m ≤ n, ∃ T, IndependentTight LP x T ∧ T.length = m from this n (Nat.le_refl n)
    intro m le
    induction m with
    | zero => exact ⟨[], ⟨by simp, by simp, by simp⟩, rfl⟩
    | succ m ih =>
      obtain ⟨T, h, rfl⟩ := ih (by omega)
      obtain ⟨d, ⟨i, _, ne⟩, blind⟩ :=
        exists_kernel (List.nodup_finRange n) (T.map (·.row)) (by simp; omega)
      obtain ⟨r, hr, tight, sees⟩ : ∃ r ∈ LP, r.value x = r.bound ∧ r.value d ≠ 0 :=
        byContradiction fun none => stuck d ⟨⟨i, ne⟩, by simpa using none⟩
      have more := Independent.cons ⟨h.nodup, h.independent⟩ (List.forall_mem_map.1 blind) sees
      exact ⟨r :: T, ⟨List.forall_mem_cons.2 ⟨⟨hr, tight⟩, h.tight⟩, more.1, more.2⟩, rfl⟩
  · -- A free direction, taken as a row, would be an (n+1)st independent one.
    intro ⟨T, h, length⟩ d ⟨⟨i, ne⟩, blind⟩
    have square := le_sumWhere (A := fun _ => True) (f := fun i => d i ^ 2) (j := i)
      (fun _ => square_nonneg _) trivial
    simp only [sumWhere, if_true, Semiring.pow_two] at square
    have more := Independent.cons (r := ⟨d, 0⟩) ⟨h.nodup, h.independent⟩
      (fun r hr => blind r (h.tight r hr).1 (h.tight r hr).2)
      fun zero => ne (eq_zero_of_square_le (Semiring.pow_two (d i) ▸ zero ▸ square))
    have := more.length_le
    grind

/-! ## An optimal extreme point -/

/-- Every direction runs into some constraint. -/
def Bounded (LP : List (Constraint n K)) : Prop :=
  ∀ d : Fin n → K, (∃ i, d i ≠ 0) → ∃ r ∈ LP, r.value d < 0

/-- Among the points that are no worse than x, one with the fewest slack constraints is extreme. -/
theorem exists_extreme (bounded : Bounded LP) (goal : Constraint n K) (feasible : Feasible LP x) :
    ∃ y, Extreme (Feasible LP) y ∧ goal.value x ≤ goal.value y := by
  obtain ⟨y, ⟨hy, better⟩, fewest⟩ := exists_least
    (fun y => Feasible LP y ∧ goal.value x ≤ goal.value y)
    (fun y => LP.countP fun r => r.value y ≠ r.bound) ⟨feasible, le_refl _⟩
  have downhill d (free : Free LP y d) : goal.value d < 0 := not_le.1 fun up => by
    obtain ⟨s, pos, further, stops⟩ := free.step hy
    obtain ⟨r, hr, slack, tight⟩ := stops (bounded d free.1)
    have gain := mul_nonneg (le_of_lt pos) up
    refine Nat.not_lt.2 (fewest _ ⟨further, by rw [goal.value_step]; clear fewest; grind⟩)
      (countP_lt (fun q hq => ?_) hr (by simpa using slack) (by simpa using tight))
    simp only [decide_eq_true_eq, q.value_step]
    exact mt fun was => by rw [free.2 q hq was, was, Semiring.mul_zero, Semiring.add_zero]
  refine ⟨y, (extreme_iff hy).2 fun d free => ?_, better⟩
  have forward := downhill d free
  have back := downhill _ free.neg
  rw [goal.value_neg] at back
  clear downhill fewest
  grind

/-- A set whose members are told apart by finitely many tests has a greatest member. -/
private theorem exists_best {X Y : Type} (tests : List Y) (passes : Y → X → Prop) (f : X → K)
    (E : X → Prop) (some : ∃ x, E x)
    (told : ∀ x y, E x → E y → (∀ r ∈ tests, passes r x ↔ passes r y) → x = y) :
    ∃ x, E x ∧ ∀ y, E y → f y ≤ f x := by
  induction tests generalizing E with
  | nil => exact some.imp fun x hx => ⟨hx, fun y hy => told x y hx hy (by simp) ▸ le_refl _⟩
  | cons r tests ih =>
    have side (q : Prop) (h) := ih (fun x => E x ∧ (passes r x ↔ q)) h fun x y hx hy same =>
      told x y hx.1 hy.1 (List.forall_mem_cons.2 ⟨hx.2.trans hy.2.symm, same⟩)
    obtain ⟨x, hx⟩ := some
    obtain ⟨u, hu, bestU⟩ := side (passes r x) ⟨x, hx, .rfl⟩
    by_cases other : ∃ y, E y ∧ (passes r y ↔ ¬ passes r x)
    · obtain ⟨v, hv, bestV⟩ := side _ other
      have both y (hy : E y) : f y ≤ f u ∨ f y ≤ f v :=
        if same : passes r y ↔ passes r x then .inl (bestU y ⟨hy, same⟩)
        else .inr (bestV y ⟨hy, by clear side ih told; grind⟩)
      rcases Std.le_total (a := f u) (b := f v) with le | le
      · exact ⟨v, hv.1, fun y hy => (both y hy).elim (le_trans · le) id⟩
      · exact ⟨u, hu.1, fun y hy => (both y hy).elim id (le_trans · le)⟩
    · exact ⟨u, hu.1, fun y hy => bestU y ⟨hy, by clear side ih told; grind⟩⟩

/-- An extreme point is known by its tight constraints, so one of them is the best. -/
theorem exists_optimal_extreme (bounded : Bounded LP) (goal : Constraint n K)
    (feasible : Feasible LP x) :
    ∃ y, Extreme (Feasible LP) y ∧ ∀ z, Feasible LP z → goal.value z ≤ goal.value y := by
  obtain ⟨y, extreme, best⟩ := exists_best LP (fun r x => r.value x = r.bound) goal.value
    (Extreme (Feasible LP)) ((exists_extreme bounded goal feasible).imp fun _ => And.left)
    fun u v hu _ same => funext fun i => byContradiction fun ne =>
      (extreme_iff hu.1).1 hu (fun i => 1 * u i + -1 * v i) ⟨⟨i, by grind⟩, fun r hr tight => by
        rw [r.value_combine, tight, (same r hr).1 tight]; grobner⟩
  refine ⟨y, extreme, fun z hz => ?_⟩
  obtain ⟨v, hv, better⟩ := exists_extreme bounded goal hz
  exact le_trans better (best v hv)

end ColorfulKCenter.Paper

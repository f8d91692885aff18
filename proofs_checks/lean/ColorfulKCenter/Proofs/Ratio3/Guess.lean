import ColorfulKCenter.Proofs.Ratio3.Invariants
/-! One guess succeeds. -/
noncomputable section
namespace ColorfulKCenter.Paper.Ratio3.Weighted
open Lean.Grind hiding em not_forall
open Classical

variable {n c : Nat} {K : Type} [OrderedField K] {I : Weighted n c K} {ρ : ℝ}
    {choose : Choices n c K}
  {U O : Set (Fin n)} {s : State n c K} {τ reserve : Fin c → K} {C : Centers n}

/-! ## Steps 4 to 6 -/

/-- A center of O that is not in I has a ball that misses D, or else its gain would exceed τ. -/
theorem misses_dense {j a o l} (dense : I.IsDense ρ τ U j a) (below : I.GainsBelow ρ U O a (τ a))
    (ho : O o) (outside : ¬ (I.denseSet ρ τ U j a).I o) (inside : I.ball ρ o l) :
    ¬ (I.denseSet ρ τ U j a).D l := by
  intro ⟨_, i, heavy, hi⟩
  by_cases meets : ∃ q, I.ball ρ o q ∧ I.ball ρ j q
  · obtain ⟨q, hq, common⟩ := meets
    have split : (I.amount a fun l => U l ∧ I.ball ρ j l)
        ≤ (I.amount a fun l => U l ∧ I.ball ρ o l ∧ I.ball ρ j l) + I.gain ρ U a o q :=
      amount_le_add a fun m ⟨hm, near⟩ =>
        (em _).imp (⟨hm, ·, near⟩) (⟨hm, ⟨j, common, near⟩, ·⟩)
    have := And.intro dense.2 (And.intro (not_lt.1 outside) (below o q ho hq))
    clear heavy outside
    grind
  · refine not_le.2 heavy (le_trans (amount_mono a ?_) (below o l ho inside))
    exact fun m ⟨hm, nearI, nearJ⟩ => ⟨hm, ⟨i, hi, nearI⟩, fun nearO => meets ⟨m, nearO, nearJ⟩⟩

/-- Step 5 keeps a state for which what is left of O is enough. -/
theorem step5_keeps (hρ : 0 ≤ ρ) (valid : I.Valid ρ choose) (nonneg : ∀ a, 0 ≤ τ a) {left sets}
    {states : Set (State n c K)} (step4 : I.Step4 ρ τ left U sets)
    (accounted : ∀ s, states s → I.Accounted ρ reserve U s) (mem : states s)
      (enough : I.Enough ρ U s O)
    (apart : I.Apart ρ O) (below : ∀ a, a ≠ I.exempt → I.GainsBelow ρ U O a (τ a)) :
    (∀ j a, ¬ I.IsDense ρ τ left j a) ∧ ∃ s O, I.step5 ρ choose sets states s ∧
      I.Accounted ρ reserve left s ∧ I.Enough ρ left s O ∧
      ∀ a, a ≠ I.exempt → I.GainsBelow ρ left O a (τ a) := by
  induction sets generalizing U states s O with
  | nil => exact step4.1 ▸ ⟨step4.2, s, O, mem, accounted s mem, enough, below⟩
  | cons set sets ih =>
    obtain ⟨⟨j, a, dense, same⟩, rest⟩ := step4
    let next s' := ∃ s, states s ∧
      (s' = s ∨ ∃ i, set.I i ∧ 1 ≤ s.budget ∧
        s' = I.advance s [i] (fun l => set.D l ∧ I.ball ρ i l) 1)
    have misses o l (ho : O o) : ¬ set.I o → I.ball ρ o l → ¬ set.D l :=
      same ▸ misses_dense dense (below a dense.1) ho
    -- I lies within 2ρ of j, so it holds at most one center of O. Choose that one.
    obtain ⟨s₁, O₁, chosen, enough₁, apart₁, subset⟩ : ∃ s₁ O₁, next s₁ ∧
        I.Enough ρ (fun l => U l ∧ ¬ set.D l) s₁ O₁ ∧ I.Apart ρ O₁ ∧ ∀ o, O₁ o → O o := by
      by_cases some : ∃ o, O o ∧ set.I o
      case neg => exact ⟨s, O, ⟨s, mem, .inl rfl⟩, ⟨enough.1, fun b => le_trans (enough.2 b)
        (amount_mono b fun l ⟨hl, o, ho, near⟩ =>
          ⟨⟨hl, misses o l ho (some ⟨o, ho, ·⟩) near⟩, o, ho, near⟩)⟩, apart, fun _ => id⟩
      obtain ⟨o, ho, inside⟩ := some
      have near i (hi : set.I i) : I.ball (2 * ρ) j i := by
        obtain ⟨l, -, nearI, nearJ⟩ := exists_of_amount (lt_of_le_of_lt (nonneg a)
          (show (I.denseSet ρ τ U j a).I i from same ▸ hi))
        exact flower_near ⟨l, ball_comm.1 nearJ, ball_comm.1 nearI⟩
      refine ⟨_, _, ⟨s, mem, .inr ⟨o, inside, Nat.le_trans (count_pos ho) enough.1, rfl⟩⟩,
        enough.drop ho o (fun l hl h => ⟨?_, h⟩) fun o' l ho' ne hl h => ⟨hl, misses o' l ho' ?_ h⟩,
        apart.drop o, fun _ => And.left⟩
      · subst same
        exact ⟨hl, o, inside, h⟩
      · exact fun inside' => ne (apart j o' o ho' ho (near o' inside') (near o inside))
    obtain ⟨s₂, kept, budget, need⟩ := (valid.prune next).2 s₁ chosen
    refine ih rest (fun s' kept => ?_) kept
      ⟨Nat.le_trans enough₁.1 budget, fun b => le_trans (need b) (enough₁.2 b)⟩ apart₁
      fun b ordinary => (below b ordinary).mono (fun _ => And.left) subset
    obtain ⟨s, mem, rfl | ⟨i, -, budget, rfl⟩⟩ := (valid.prune next).1 s' kept
    · exact (accounted _ mem).mono fun _ => And.left
    · refine (accounted s mem).advance (Y := fun _ => False) budget (fun _ => And.left) (by simp) ?_
        fun b => le_add (amount_nonneg b)
      rintro l (⟨inD, near⟩ | ⟨⟨⟩⟩)
      exact ⟨(same ▸ inD).1, (·.2 inD), ball_mono near (by clear ih; grind)⟩

/-- Step 6: the balls of O hold only allowed points, and the reserve makes up what CLOSE loses. -/
theorem steps4to6_succeed (hρ : 0 ≤ ρ) (valid : I.Valid ρ choose) (nonneg : ∀ a, 0 ≤ τ a)
    (accounted : I.Accounted ρ reserve U s) (enough : I.Enough ρ U s O) (apart : I.Apart ρ O)
    (below : ∀ a, a ≠ I.exempt → I.GainsBelow ρ U O a (τ a))
    (ample : 0 ≤ reserve I.exempt ∧ ∀ a, a ≠ I.exempt → reserve a = 3 * τ a * (c / 2 : Nat)) :
    ∃ C, I.steps4to6 ρ choose τ U s C ∧ I.Solution (3 * ρ) C := by
  obtain ⟨sparse, s', O', kept, accounted, enough, below⟩ :=
    step5_keeps (states := (· = s)) hρ valid
    nonneg (valid.dense U τ nonneg) (fun _ e => e ▸ accounted) rfl enough apart below
  unfold steps4to6
  generalize (choose.dense U τ).2 = left at *
  obtain ⟨heads, result, returns⟩ := (valid.close left
      (fun j => ∀ a, a ≠ I.exempt → (I.amount a fun l => left l ∧ I.flower ρ j l) ≤ 3 * τ a)
        s').some <|
    enough.firstLP fun o j ho _ near a ordinary => by
      have ball := not_lt.1 fun heavy => sparse o a ⟨ordinary, heavy⟩
      refine le_trans (amount_le_add a fun l ⟨hl, flower⟩ => (em _).imp (⟨hl, ·⟩) (⟨hl, flower, ·⟩))
        (le_trans (OrderedAdd.add_le_add ball (below a ordinary o j ho near)) ?_)
      clear ball ample sparse below
      grind
  obtain ⟨few, exempt, ordinary⟩ := returns.sound hρ
  refine ⟨_, ⟨s', heads, kept, result, rfl⟩, accounted.finish hρ (by have := accounted.1; omega)
    fun a => ?_⟩
  by_cases e : a = I.exempt
  · exact e ▸ le_trans exempt (le_add ample.1)
  · exact ample.2 a e ▸ ordinary a _ (mul_nonneg (OrderedRing.ofNat_nonneg 3) (nonneg a))
      fun j ok => ok a e

/-! ## Steps 2 and 3 -/

/-- Guess the center of O with the greatest gain. After `made a` guesses for the color a, each
center left has a gain of at most τ a, and the reserve is `made a` times that. -/
theorem steps2to6_succeed (hρ : 0 ≤ ρ) (valid : I.Valid ρ choose) (todo : List (Fin c))
    (made : Fin c → Nat) (total : ∀ a, a ≠ I.exempt → made a + todo.count a = 3 * (c / 2))
    (nonneg : ∀ a, 0 ≤ τ a) (accounted : I.Accounted ρ (fun a => made a * τ a) U s)
    (enough : I.Enough ρ U s O) (apart : I.Apart ρ O)
    (below : ∀ a, 0 < made a → I.GainsBelow ρ U O a (τ a)) :
    ∃ C, I.steps2to6 ρ choose todo τ U s C ∧ I.Solution (3 * ρ) C := by
  induction todo generalizing made τ U s O with
  | nil =>
    simp only [List.count_nil, Nat.add_zero] at total
    refine (steps4to6_succeed hρ valid nonneg accounted enough apart (fun a ne => below a ?_)
      ⟨mul_nonneg OrderedRing.natCast_nonneg (nonneg _), fun a ne => ?_⟩).imp fun _ =>
        And.imp_left .inr
    · have := total a ne
      omega
    · rw [total a ne, Semiring.natCast_mul, ← Semiring.ofNat_eq_natCast 3]
      exact (by grobner : ∀ x y : K, 3 * x * y = 3 * y * x) _ _
  | cons a todo ih =>
    by_cases some : ∃ o, O o
    case neg =>
      refine ⟨s.opened, .inl rfl, List.append_nil s.opened ▸ accounted.finish hρ
        (by have := accounted.1; simp; omega) fun b => le_trans (enough.2 b) ?_⟩
      exact le_trans (amount_mono b fun j ⟨_, o, ho, _⟩ => (some ⟨o, ho⟩).elim)
        (le_add (mul_nonneg OrderedRing.natCast_nonneg (nonneg b)))
    obtain ⟨p, hp, top⟩ :=
      exists_greatest_point O (fun o => I.gain ρ U a o (choose.best U a o)) some
    have budget : 1 ≤ s.budget := Nat.le_trans (count_pos hp) enough.1
    have near := (valid.best U a p).1
    suffices ∃ C, _ ∧ _ from this.imp fun C => And.imp_left fun h => .inr ⟨budget, p, h⟩
    generalize choose.best U a p = q at near top
    refine ih (fun b => if b = a then made a + 1 else made b) (fun b ne => ?_) (fun b => ?_) ?_
      (enough.drop hp q (fun _ => And.intro) fun o j ho ne hj inside => ⟨hj, ?_⟩) (apart.drop p)
        fun b pos => ?_
    · have := total b ne
      simp only [List.count_cons, beq_iff_eq, eq_comm (a := a)] at this
      split <;> simp_all <;> omega
    · split
      · exact amount_nonneg a
      · exact nonneg b
    · -- F(q) holds B(p), and the rest of it joins the reserve.
      refine accounted.advance (Y := fun j => U j ∧ I.flower ρ q j ∧ ¬ I.ball ρ p j) budget
        (fun _ => And.left) (fun _ hy hx => hy.2.2 hx.2) (fun j h => ?_) fun b => ?_
      · have : U j ∧ I.flower ρ q j := h.elim (fun h => ⟨h.1, p, near, h.2⟩) fun h => ⟨h.1, h.2.1⟩
        exact ⟨this.1, (·.2 this.2), ball_mono (flower_near this.2)
          (mul_le_mul_of_nonneg_right (by clear ih; grind) hρ)⟩
      by_cases e : b = a
      · subst e
        rw [if_pos rfl, if_pos rfl, Semiring.natCast_succ, Semiring.right_distrib, Semiring.one_mul]
        refine OrderedAdd.add_le_add ?_ (le_refl _)
        rcases Nat.eq_zero_or_pos (made b) with zero | pos
        · simp only [zero, Semiring.natCast_zero, Semiring.zero_mul, le_refl]
        · exact mul_le_mul_of_nonneg_left (below b pos p q hp near) OrderedRing.natCast_nonneg
      · rw [if_neg e, if_neg e]
        exact le_add (amount_nonneg b)
    · -- A ball that held q and met B(o) would have its center within 2ρ of both p and o.
      exact fun ⟨i, hq, hj⟩ =>
        ne (apart i o p ho hp (flower_near ⟨j, ball_comm.1 hj, ball_comm.1 inside⟩)
        (flower_near ⟨q, ball_comm.1 hq, ball_comm.1 near⟩))
    · refine GainsBelow.mono (U := U) (O := O) ?_ (fun _ => And.left) fun _ => And.left
      by_cases e : b = a
      · rw [if_pos e, e]
        exact fun o q' ho hq' => le_trans ((valid.best U a o).2 q' hq') (top o ho)
      · rw [if_neg e] at pos ⊢
        exact below b pos

/-! ## Steps 0 and 1 -/

/-- Merge up to m times, as long as some point is within 2ρ of two centers. -/
theorem exists_merges (I : Weighted n c K) (ρ : ℝ) (O : Set (Fin n)) (m : Nat) :
    ∃ (M : Centers n) (O' : Set (Fin n)), count O' + 2 * M.length ≤ count O ∧
      (∀ o j, O o → I.ball ρ o j → I.balls (3 * ρ) M j ∨ O' o) ∧
      (M.length = m ∨ M.length < m ∧ I.Apart ρ O') := by
  induction m with
  | zero => exact ⟨[], O, Nat.le_refl _, fun _ _ h _ => .inr h, .inl rfl⟩
  | succ m ih =>
    obtain ⟨M, O', size, held, state⟩ := ih
    by_cases apart : I.Apart ρ O'
    · exact ⟨M, O', size, held, .inr ⟨by omega, apart⟩⟩
    have full : M.length = m := state.resolve_right (apart ·.2)
    simp only [Apart, not_forall] at apart
    obtain ⟨p, o, o', ho, ho', near, near', ne⟩ := apart
    have := count_lt (A := fun i => O' i ∧ i ≠ o) (fun _ => And.left) ho (·.2 rfl)
    have := count_lt (A := fun i => (O' i ∧ i ≠ o) ∧ i ≠ o') (fun _ => And.left)
        ⟨ho', Ne.symm ne⟩ (·.2 rfl)
    refine ⟨p :: M, fun i => (O' i ∧ i ≠ o) ∧ i ≠ o', by rw [List.length_cons]; omega,
      fun i j hi inside => ?_, .inl (congrArg (· + 1) full)⟩
    rcases held i j hi inside with ⟨q, hq, h⟩ | kept
    · exact .inl ⟨q, List.mem_cons_of_mem _ hq, h⟩
    by_cases dropped : i = o ∨ i = o'
    · have triangle := I.metric.triangle p i j
      exact .inl ⟨p, List.mem_cons_self, by clear held state; grind [ball]⟩
    · exact .inr ⟨⟨kept, (dropped <| .inl ·)⟩, (dropped <| .inr ·)⟩

theorem schedule_count {a} (ordinary : a ≠ I.exempt) : I.schedule.count a = 3 * (c / 2) := by
  have each (l : List (Fin c)) (g) : (l.flatMap (List.replicate g)).count a = g * l.count a := by
    induction l with
    | nil => rfl
    | cons b l ih =>
      simp only [List.flatMap_cons, List.count_append, List.count_replicate, List.count_cons]
      grind
  rw [schedule, each, List.count_filter (by simpa), (List.nodup_finRange c).count, if_pos (by simp),
    Nat.mul_one]

theorem Solution.enough (solution : I.Solution ρ C) : I.Enough ρ everything I.start (· ∈ C) :=
  ⟨Nat.le_trans (count_le_length fun _ => id) solution.2.1,
    fun a => le_trans (solution.2.2 a) (amount_mono a fun _ h => ⟨trivial, h⟩)⟩

/-- If at most k balls of radius ρ meet the requirements, ρ succeeds. -/
theorem Solution.succeeds (solution : I.Solution ρ C) (valid : I.Valid ρ choose) :
    ∃ C, I.Succeeds ρ choose C := by
  have hρ := solution.1
  obtain ⟨plain, result, -⟩ :=
    (valid.close everything everything I.start).some (solution.enough.firstLP fun _ _ _ _ _ =>
      trivial)
  obtain ⟨M, O, size, held, state⟩ := I.exists_merges ρ (· ∈ C) (c - 1)
  have size : count O + 2 * M.length ≤ I.k := Nat.le_trans size solution.enough.1
  let U j := ¬ I.balls (3 * ρ) M j
  let s := I.advance I.start M (I.balls (3 * ρ) M) (2 * M.length)
  have enough : I.Enough ρ U s O := ⟨show _ ≤ I.k - _ by omega, fun a =>
    credit_le (amount_nonneg a) <| le_trans (solution.2.2 a) <| amount_le_add a
      fun j ⟨o, ho, near⟩ =>
      (em _).imp_right fun out => ⟨out, o, (held o j ho near).resolve_left out, near⟩⟩
  have accounted : I.Accounted ρ (fun _ => 0) U s :=
    ⟨show M.length + (I.k - _) ≤ _ by omega, fun a => by
    rw [Semiring.add_zero]
    exact le_trans (le_credit _ _)
      (OrderedAdd.add_le_add (le_refl _) (amount_mono a fun j h => ⟨not_not_intro h, h⟩))⟩
  rcases state with full | ⟨short, apart⟩
  · obtain ⟨heads, all, returns⟩ :=
      (valid.all U everything s).some (enough.firstLP fun _ _ _ _ _ => trivial)
    obtain ⟨(few : _ ≤ I.k - 2 * M.length + c - 1), meets⟩ := returns.sound hρ
    exact ⟨_, ⟨plain, result, .inr ⟨M, by omega, .inl ⟨full, heads, all, rfl⟩⟩⟩,
      accounted.finish hρ (show M.length + _ ≤ _ by omega)
        (by simpa only [Semiring.add_zero] using meets)⟩
  · obtain ⟨C, candidate, good⟩ :=
      steps2to6_succeed (τ := fun _ => 0) hρ valid I.schedule (fun _ => 0)
      (fun a ne => by rw [schedule_count ne, Nat.zero_add]) (fun _ => le_refl _)
      (by simpa only [Semiring.mul_zero] using accounted) enough apart (by simp)
    exact ⟨C, ⟨plain, result, .inr ⟨M, by omega, .inr ⟨short, candidate⟩⟩⟩, good⟩

end ColorfulKCenter.Paper.Ratio3.Weighted

import ColorfulKCenter.Proofs.Ratio3.Rounding
/-! What CLOSE gives. -/
namespace ColorfulKCenter.Paper.Ratio3.Weighted
open Lean.Grind Classical

variable {n c : Nat} {K : Type} [OrderedField K] {I : Weighted n c K} {ρ : ℝ}
  {U allowed : Set (Fin n)} {s : State n c K} {x z y : Fin n → K} {C raised closed : List (Fin n)}

theorem FirstLP.exists_close (hρ : 0 ≤ ρ) (lp : I.FirstLP ρ U allowed s x z) :
    ∃ C, I.Close ρ U allowed s C := by
  obtain ⟨S, cluster, y, rounded⟩ := lp.exists_rounded hρ
  let richer i j : Bool := I.amount I.exempt (cluster j) ≤ I.amount I.exempt (cluster i)
  let fractional := S.filter fun i => 0 < y i ∧ y i < 1
  let room := s.budget - (S.filter (y · = 1)).length
  have sorted := List.pairwise_mergeSort (le := richer) (by grind) (by grind) fractional
  rw [← List.take_append_drop room (fractional.mergeSort richer)] at sorted
  refine ⟨_, S, cluster, y, _, _, rounded, ?_, ?_,
    fun i hi j hj => of_decide_eq_true ((List.pairwise_append.1 sorted).2.2 i hi j hj), rfl⟩
  · rw [List.take_append_drop]
    exact (List.mergeSort_perm ..).symm
  · rw [List.length_take, List.length_mergeSort]

/-- Raising the richest heads to 1 adds as much as closing the others loses. -/
private theorem exchange {w : Fin n → K} (nonneg : ∀ i, 0 ≤ w i)
    (bounds : ∀ i, 0 ≤ y i ∧ y i ≤ 1) (richer : ∀ i ∈ raised, ∀ j ∈ closed, w j ≤ w i)
    (some : closed ≠ []) (room : sum raised y + sum closed y ≤ raised.length) :
    ∑ i ∈ raised, w i * y i + ∑ i ∈ closed, w i * y i ≤ sum raised w := by
  obtain ⟨top, mem, -, most⟩ := exists_greatest closed (fun _ => True) w
    ((List.exists_mem_of_ne_nil _ some).imp fun _ h => ⟨h, trivial⟩)
  have lost : ∑ i ∈ closed, w i * y i ≤ ∑ i ∈ closed, w top * y i :=
    sum_le fun i hi => mul_le_mul_of_nonneg_right (most i hi trivial) (bounds i).1
  have added : ∑ i ∈ raised, (w i * y i + w top) ≤ ∑ i ∈ raised, (w i + w top * y i) :=
    sum_le fun i hi => by
      have := mul_le_mul_of_nonneg_right (richer i hi top mem) (c := 1 - y i)
        (by have := bounds i; grind)
      clear richer most bounds nonneg
      grind
  simp only [sum_add, sum_mul, sum_const] at lost added
  have := mul_le_mul_of_nonneg_left room (nonneg top)
  clear richer most bounds nonneg room
  grind

/-- The y of the closed heads add up to at most the number raised and the number closed, and one of
those is at most ⌊c/2⌋. -/
private theorem closed_le (bounds : ∀ i, 0 ≤ y i ∧ y i ≤ 1)
    (few : raised.length + closed.length ≤ c)
    (room : closed ≠ [] → sum raised y + sum closed y ≤ raised.length) :
    sum closed y ≤ (c / 2 : Nat) := by
  by_cases half : closed.length ≤ c / 2
  · refine le_trans (sum_le fun i _ => (bounds i).2) ?_
    rwa [sum_const, Semiring.mul_one, natCast_le]
  · have := room (by grind)
    have := sum_nonneg (l := raised) fun i _ => (bounds i).1
    refine le_trans (b := (raised.length : K)) (by clear half few; grind) (natCast_le.2 (by omega))

/-- CLOSE stays within the budget and meets the need of the exempt color. In a color of which each
allowed flower holds at most h, it falls short by at most ⌊c/2⌋·h. -/
theorem Close.sound (hρ : 0 ≤ ρ) (returns : I.Close ρ U allowed s C) : C.length ≤ s.budget ∧
    (s.need I.exempt ≤ I.amount I.exempt fun j => U j ∧ I.balls (2 * ρ) C j) ∧
    ∀ a h, 0 ≤ h → (∀ j, allowed j → (I.amount a fun l => U l ∧ I.flower ρ j l) ≤ h) →
      s.need a ≤ (I.amount a fun j => U j ∧ I.balls (2 * ρ) C j) + h * (c / 2 : Nat) := by
  obtain ⟨S, cluster, y, raised, closed, rounded, perm, number, richer, rfl⟩ := returns
  obtain ⟨within, few⟩ := rounded.few hρ
  obtain ⟨⟨x, z, lp, heads⟩, ⟨⟨enough, inBox, unused⟩, -⟩, -⟩ := rounded
  have run := heads.grouped hρ
  have bounds i : 0 ≤ y i ∧ y i ≤ 1 := if h : i ∈ S then inBox i h else by rw [unused i h]; grind
  generalize hwhole : S.filter (y · = 1) = whole at *
  have parts (w : Fin n → K) :
      ∑ i ∈ S, w i * y i = sum whole w + (∑ i ∈ raised, w i * y i + ∑ i ∈ closed, w i * y i) := by
    rw [← sum_append, ← sum_perm perm, ← hwhole, sum_filter, sum_filter, ← sum_add]
    exact sum_congr fun i _ => by have := bounds i; clear enough richer inBox unused bounds; grind
  have fractional i (hi : i ∈ raised ++ closed) : i ∈ S ∧ 0 < y i ∧ y i < 1 := by
    simpa using perm.mem_iff.2 hi
  have nodup := perm.nodup_iff.1 (run.nodup.filter _)
  have total : (whole.length : K) + (sum raised y + sum closed y) ≤ s.budget := by
    have := parts fun _ => 1
    simp only [Semiring.one_mul, sum_const, Semiring.mul_one] at this
    exact this ▸ within
  have fits : whole.length ≤ s.budget := natCast_le.1 <| le_trans (by
    have := sum_nonneg (l := raised) fun i _ => (bounds i).1
    have := sum_nonneg (l := closed) fun i _ => (bounds i).1
    exact le_add (le_trans ‹0 ≤ sum raised y› (le_add ‹_›))) total
  rw [perm.length_eq, List.length_append] at number
  have room (some : closed ≠ []) : sum raised y + sum closed y ≤ raised.length := by
    have := List.length_pos_iff.2 some
    rw [show s.budget = whole.length + raised.length by omega, Semiring.natCast_add] at total
    exact (OrderedAdd.add_le_right_iff _).2 total
  have held a : sum whole (I.amount a <| cluster ·) + sum raised (I.amount a <| cluster ·)
      ≤ I.amount a fun j => U j ∧ I.balls (2 * ρ) (whole ++ raised) j := by
    have member i : i ∈ whole ↔ i ∈ S ∧ y i = 1 := by simp [← hwhole]
    rw [← sum_append]
    refine run.held
      (List.nodup_append.2 ⟨hwhole ▸ run.nodup.filter _, (List.nodup_append.1 nodup).1, ?_⟩)
      (List.forall_mem_append.2 ⟨fun i h => ((member i).1 h).1,
        fun i h => (fractional i (List.mem_append_left _ h)).1⟩) a
    exact fun i hi j hj same =>
      not_le.2 (fractional j (List.mem_append_left _ hj)).2.2
        (same ▸ ((member i).1 hi).2 ▸ le_refl _)
  have raising a :
      ∑ i ∈ raised, I.amount a (cluster i) * y i ≤ sum raised (I.amount a <| cluster ·) :=
    sum_le fun i _ => by
      simpa only [Semiring.mul_one] using mul_le_mul_of_nonneg_left (bounds i).2 (amount_nonneg a)
  refine ⟨by rw [List.length_append]; omega, ?_, fun a h nonneg small => ?_⟩
  · refine le_trans (parts _ ▸ enough _) (le_trans (OrderedAdd.add_le_add (le_refl _) ?_) (held _))
    by_cases none : closed = []
    · simpa only [none, sum_nil, Semiring.add_zero] using raising _
    · exact exchange (fun _ => amount_nonneg _) bounds richer none (room none)
  · have lost : ∑ i ∈ closed, I.amount a (cluster i) * y i ≤ h * sum closed y := by
      rw [← sum_mul]
      refine sum_le fun i hi => mul_le_mul_of_nonneg_right ?_ (bounds i).1
      have head := (fractional i (List.mem_append_right _ hi)).1
      have isAllowed : allowed i := byContradiction fun no =>
        not_le.2 (run.head i head).2 (lp.barred i (no ·.2) ▸ le_refl _)
      exact le_trans (amount_mono a fun j hj => (run.member i head j hj).imp_right And.left)
        (small i isAllowed)
    have few : raised.length + closed.length ≤ c := by
      rw [← List.length_append, ← count_mem nodup]
      exact Nat.le_trans (count_mono fun i hi => (fractional i hi).2) few
    have lost := le_trans lost (mul_le_mul_of_nonneg_left (closed_le bounds few room) nonneg)
    refine le_trans (parts _ ▸ enough a) ?_
    rw [← Semiring.add_assoc]
    exact OrderedAdd.add_le_add (le_trans (OrderedAdd.add_le_add (le_refl _) (raising a))
      (held a)) lost

end ColorfulKCenter.Paper.Ratio3.Weighted

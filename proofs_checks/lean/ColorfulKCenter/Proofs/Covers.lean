import ColorfulKCenter.Foundations.Lists
import ColorfulKCenter.Foundations.Sums
import ColorfulKCenter.Statements.Problem
/-! Costs, guesses, and the cheapest of many results. -/
namespace ColorfulKCenter.Paper
open Classical

variable {n c : Nat} {I : Instance n c} {C C' : Centers n} {ρ ρ' : ℝ}

theorem IsMetric.nonneg {d : Fin n → Fin n → ℝ} (metric : IsMetric d) (i j) : 0 ≤ d i j := by
  have := metric.triangle i j i
  rw [metric.self, metric.symm j i] at this
  grind

/-- Two points that are near a third are near each other. -/
theorem IsMetric.via {d : Fin n → Fin n → ℝ} (metric : IsMetric d) (i j l) :
    d i j ≤ d i l + d j l := metric.symm l j ▸ metric.triangle i l j

namespace Instance

theorem IsGuess.nonneg (guess : I.IsGuess ρ) : 0 ≤ ρ :=
  let ⟨i, j, e⟩ := guess
  e ▸ I.metric.nonneg i j

theorem amount_mono {A B : Set (Fin n)} (a) (subset : ∀ j, I.P j → A j → B j) :
    I.amount a A ≤ I.amount a B := count_mono (by grind)

theorem amount_union {X : Type} {l : List X} {A : X → Set (Fin n)} (a)
    (disjoint : l.Pairwise fun e f => ∀ j, A e j → ¬ A f j) :
    I.amount a (fun j => ∃ e ∈ l, A e j) = ∑ e ∈ l, I.amount a (A e) := by
  unfold amount
  rw [← count_union (disjoint.imp (by grind))]
  exact count_congr (by grind)

theorem Covers.of_subset (h : I.Covers C ρ) (nonneg : 0 ≤ ρ')
    (subset : ∀ j, I.balls C ρ j → I.balls C' ρ' j) : I.Covers C' ρ' :=
  ⟨nonneg, fun a => Nat.le_trans (h.2 a) (amount_mono a fun j _ => subset j)⟩

theorem Covers.mono (h : I.Covers C ρ) (le : ρ ≤ ρ') : I.Covers C ρ' :=
  h.of_subset (le_trans h.1 le) fun _ ⟨i, hi, near⟩ => ⟨i, hi, le_trans near le⟩

/-- The balls lose no point if they shrink to the greatest distance that is at most ρ. -/
theorem Covers.at_guess (h : I.Covers C ρ) : ∃ ρ', I.IsGuess ρ' ∧ ρ' ≤ ρ ∧ I.Covers C ρ' := by
  let pairs := (List.finRange n).flatMap fun i => (List.finRange n).map (i, ·)
  have all (i j) : (i, j) ∈ pairs := by simp [pairs]
  let p : Fin n := ⟨0, I.nonempty⟩
  obtain ⟨⟨i, j⟩, -, le, greatest⟩ := exists_greatest pairs (fun e => I.d e.1 e.2 ≤ ρ)
    (fun e => I.d e.1 e.2) ⟨(p, p), all p p, (I.metric.self p).symm ▸ h.1⟩
  exact ⟨I.d i j, ⟨i, j, rfl⟩, le, h.of_subset (I.metric.nonneg i j)
    fun l ⟨o, ho, near⟩ => ⟨o, ho, greatest (o, l) (all o l) near⟩⟩

theorem IsOptimum.isGuess (optimum : I.IsOptimum ρ) : I.IsGuess ρ := by
  obtain ⟨C, few, covers⟩ := optimum.1
  obtain ⟨ρ', guess, le, covers'⟩ := covers.at_guess
  rwa [le_antisymm (optimum.2 C ρ' ⟨few, covers'⟩) le]

/-- Any set of results has a cheapest: one that fails at the fewest guesses. -/
theorem exists_cheapest (I : Instance n c) (A : Algorithm n) (some : A C) :
    ∃ C, A C ∧ ∀ C', A C' → ∀ ρ, I.Covers C' ρ → I.Covers C ρ := by
  let guesses := (List.finRange n).flatMap fun i => (List.finRange n).map (I.d i)
  obtain ⟨C, hC, fewest⟩ := exists_least A (fun C => guesses.countP (¬ I.Covers C ·)) some
  refine ⟨C, hC, fun C' hC' ρ covers => byContradiction fun fails => ?_⟩
  obtain ⟨_, ⟨i, j, rfl⟩, le, covers'⟩ := covers.at_guess
  refine Nat.not_lt.2 (fewest C' hC') (countP_lt (a := I.d i j) (fun r _ => ?_) ?_ ?_ ?_)
  · simp only [decide_eq_true_eq]
    intro fails' covers''
    exact (Std.le_total (a := r) (b := ρ)).elim (fails ∘ covers''.mono) (fails' ∘ covers.mono)
  · exact List.mem_flatMap.2 ⟨i, by simp, List.mem_map_of_mem (by simp)⟩
  · exact decide_eq_true fun h => fails (h.mono le)
  · simpa using covers'

/-- The cheapest result is good if no subroutine opens too many centers, and one of them is good. -/
theorem cheapest_guarantees {subroutines : Set (Algorithm n)} {k : Nat} {cost : ℝ}
    (few : ∀ A, subroutines A → ∀ C, A C → C.length ≤ k)
    (good : ∃ A, subroutines A ∧ (∃ C, A C) ∧ ∀ C, A C → I.Covers C cost) :
    I.Guarantees (I.cheapest subroutines) k cost := by
  obtain ⟨A, hA, ⟨C₀, hC₀⟩, cheap⟩ := good
  constructor
  · obtain ⟨C, hC, best⟩ := I.exists_cheapest (fun C => ∃ A, subroutines A ∧ A C) ⟨A, hA, hC₀⟩
    exact ⟨C, hC, fun B hB ⟨C', hC'⟩ => ⟨C', hC', best C' ⟨B, hB, hC'⟩⟩⟩
  · intro C ⟨⟨B, hB, hC⟩, best⟩
    obtain ⟨C', hC', better⟩ := best A hA ⟨C₀, hC₀⟩
    exact ⟨few B hB C hC, better _ (cheap C' hC')⟩

end Instance

theorem Proof.optimumIsAGuess : Statement.OptimumIsAGuess := by
  intro n c I ⟨C, ρ, few, covers⟩
  let guesses := (List.finRange n).flatMap fun i => (List.finRange n).map (I.d i)
  have listed {ρ} : I.IsGuess ρ → ρ ∈ guesses := fun ⟨i, j, e⟩ =>
    e ▸ List.mem_flatMap.2 ⟨i, by simp, List.mem_map_of_mem (by simp)⟩
  obtain ⟨ρ, guess, -, covers⟩ := covers.at_guess
  obtain ⟨OPT, -, solvable, least⟩ := exists_greatest guesses (fun ρ => ∃ C, I.Solution C ρ)
    (fun ρ => -ρ) ⟨ρ, listed guess, C, few, covers⟩
  have optimum : I.IsOptimum OPT := ⟨solvable, fun C ρ ⟨few, covers⟩ => by
    obtain ⟨ρ', guess, _, covers⟩ := covers.at_guess
    have := least ρ' (listed guess) ⟨C, few, covers⟩
    grind⟩
  exact ⟨OPT, optimum, optimum.isGuess⟩

/-- Any one center reaches every point. -/
theorem Proof.printedHasOptimum : Statement.PrintedHasOptimum := by
  intro n c I some enough
  let o : Fin n := ⟨0, I.nonempty⟩
  obtain ⟨farthest, -, reach⟩ := exists_greatest_point (fun _ => True) (I.d o) ⟨o, trivial⟩
  refine (optimumIsAGuess n c I ⟨[o], _, some, I.metric.nonneg o farthest,
    fun a => ?_⟩).imp fun _ => And.left
  exact Nat.le_trans (enough a)
    (Instance.amount_mono a fun j _ _ => ⟨o, List.mem_cons_self, reach j trivial⟩)

end ColorfulKCenter.Paper

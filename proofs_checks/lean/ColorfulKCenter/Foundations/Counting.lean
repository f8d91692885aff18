import ColorfulKCenter.Foundations.Sums
/-! The lengths of lists that enumerate points, pairs and tuples. -/
namespace ColorfulKCenter.Paper

variable {n c : Nat}

theorem length_le_of_nodup {l : List (Fin n)} (nodup : l.Nodup) : l.length ≤ n := by
  simpa using nodup.length_le_of_subset fun i _ => List.mem_finRange i

theorem count_le (A : Set (Fin n)) : count A ≤ n := by
  simpa using count_le_length (A := A) fun i _ => List.mem_finRange i

theorem length_flatMap_le {X Y : Type} {l : List X} {f : X → List Y} {m : Nat}
    (each : ∀ a ∈ l, (f a).length ≤ m) : (l.flatMap f).length ≤ l.length * m := by
  induction l with
  | nil => exact Nat.zero_le _
  | cons a l ih =>
    rw [List.flatMap_cons, List.length_append, List.length_cons, Nat.succ_mul, Nat.add_comm]
    exact Nat.add_le_add (ih fun b hb => each b (by simp [hb])) (each a List.mem_cons_self)

theorem length_flatMap_const {X Y : Type} {l : List X} {f : X → List Y} {m : Nat}
    (each : ∀ a, (f a).length = m) : (l.flatMap f).length = l.length * m := by
  simp [each, List.map_const']

theorem exists_tuples (t : Fin c → Nat) : ∃ all : List (Fin c → Nat),
    all.length = (List.ofFn fun a => t a + 1).prod ∧ ∀ f, (∀ a, f a ≤ t a) → f ∈ all := by
  induction c with
  | zero => exact ⟨[t], by simp, fun f _ => List.mem_singleton.2 (funext (·.elim0))⟩
  | succ c ih =>
    obtain ⟨tails, length, listed⟩ := ih fun a => t a.succ
    refine ⟨(List.range (t 0 + 1)).flatMap fun head => tails.map fun tail => Fin.cases head tail,
      ?_, fun f below => ?_⟩
    · rw [length_flatMap_const fun _ => List.length_map _, List.ofFn_succ, List.prod_cons,
        List.length_range, length]
    · exact List.mem_flatMap.2 ⟨f 0, List.mem_range.2 (Nat.lt_succ_of_le (below 0)),
        List.mem_map.2 ⟨_, listed _ fun a => below a.succ, funext (Fin.cases rfl fun _ => rfl)⟩⟩

theorem prod_le_pow {f : Fin c → Nat} {m : Nat} (small : ∀ a, f a ≤ m) :
    (List.ofFn f).prod ≤ m ^ c := by
  induction c with
  | zero => simp
  | succ c ih =>
    rw [List.ofFn_succ, List.prod_cons, Nat.pow_succ']
    exact Nat.mul_le_mul (small 0) (ih fun a => small a.succ)

end ColorfulKCenter.Paper

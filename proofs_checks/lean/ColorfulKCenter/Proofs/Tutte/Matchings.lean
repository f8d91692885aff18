import ColorfulKCenter.Proofs.Tutte.Expansion
/-! The terms of the expansion are the perfect matchings, each once. -/
namespace ColorfulKCenter.Paper.Tutte.Graph

variable {X E : Type} {G : Graph X E}

/-- An edge that came twice would bring its ends twice. -/
theorem Perfect.nodup {M W} (perfect : G.Perfect M W) : M.Nodup :=
  (List.pairwise_flatMap.1 (perfect.once.nodup_iff.2 G.vertices_nodup)).2.imp
    fun {e f} apart same => apart (G.start e) (by simp [ends]) (G.start f) (by simp [ends])
      (congrArg _ same)

theorem Perfect.length {M W} (perfect : G.Perfect M W) : M.length = G.vertices.length / 2 := by
  simp [← perfect.once.length_eq, ends, List.map_const']

variable [DecidableEq X] {e : E} {u v : X} {vertices rest : List X} {t : Term E}

theorem direction_unit (joins : G.direction e u v ≠ 0) :
    G.direction e u v = 1 ∨ G.direction e u v = -1 := by
  grind [direction]

theorem ends_of_direction (joins : G.direction e u v ≠ 0) : (G.ends e).Perm [u, v] := by
  obtain same | same : G.ends e = [u, v] ∨ G.ends e = [v, u] := by grind [direction]
  · rw [same]
  · exact same ▸ .swap ..

theorem mem_expansion_cons : t ∈ G.expansion (u :: rest) ↔
    ∃ v ∈ rest, ∃ e, (e ∈ G.edges ∧ G.direction e u v ≠ 0) ∧ ∃ s ∈ G.expansion (rest.erase v),
      ⟨(if rest.idxOf v % 2 = 0 then 1 else -1) * G.direction e u v * s.sign, e :: s.edges⟩ =
        t := by
  rw [expansion]
  simp only [List.mem_flatMap, List.mem_filter, List.mem_map, decide_eq_true_eq]

/-- Each term has the sign 1 or −1, and its edges match the vertices. -/
theorem expansion_sound (mem : t ∈ G.expansion vertices) :
    (t.sign = 1 ∨ t.sign = -1) ∧ (∀ e ∈ t.edges, e ∈ G.edges) ∧
      (t.edges.flatMap G.ends).Perm vertices := by
  induction vertices using expansion_induction generalizing t with
  | nil => simp_all [expansion]
  | cons u rest ih =>
    obtain ⟨v, partner, e, ⟨edge, joins⟩, s, smaller, rfl⟩ := mem_expansion_cons.1 mem
    obtain ⟨sign, edges, once⟩ := ih v smaller
    refine ⟨?_, List.forall_mem_cons.2 ⟨edge, edges⟩, ?_⟩
    · rcases direction_unit joins with h | h <;> rcases sign with h' | h' <;> split <;> simp [h, h']
    · exact ((ends_of_direction joins).append once).trans
        ((List.perm_cons_erase partner).symm.cons u)

/-- Each matching is a term: take its edge at the first vertex, and go on with the others. -/
theorem expansion_complete {M : List E} (nodup : vertices.Nodup) (edges : ∀ e ∈ M, e ∈ G.edges)
    (once : (M.flatMap G.ends).Perm vertices) : ∃ t ∈ G.expansion vertices, t.edges.Perm M := by
  induction vertices using expansion_induction generalizing M with
  | nil => cases M <;> simp_all [expansion, ends]
  | cons u rest ih =>
    obtain ⟨e, mem, atFirst⟩ := List.mem_flatMap.1 (once.mem_iff.2 List.mem_cons_self)
    obtain ⟨others, parts⟩ : ∃ others, M.Perm (e :: others) :=
      let ⟨_, _, same⟩ := List.append_of_mem mem
      ⟨_, same ▸ List.perm_middle⟩
    replace once : (G.ends e ++ others.flatMap G.ends).Perm (u :: rest) :=
      (parts.flatMap_right _).symm.trans once
    obtain ⟨v, joins⟩ : ∃ v, G.direction e u v ≠ 0 := by
      have noLoop := (List.nodup_append.1 (once.nodup_iff.2 nodup)).1
      refine ⟨if u = G.start e then G.stop e else G.start e, ?_⟩
      clear ih once
      grind [direction, ends]
    have left : (v :: others.flatMap G.ends).Perm rest :=
      (((ends_of_direction joins).symm.append_right _).trans once).cons_inv
    obtain ⟨partner, left⟩ := List.cons_perm_iff_perm_erase.1 left
    obtain ⟨s, smaller, same⟩ := ih v ((List.nodup_cons.1 nodup).2.erase v)
      (fun f hf => edges f (parts.mem_iff.2 (List.mem_cons_of_mem _ hf))) left
    exact ⟨_, mem_expansion_cons.2 ⟨v, partner, e, ⟨edges e mem, joins⟩, s, smaller, rfl⟩,
      (same.cons e).trans parts.symm⟩

/-- Only its first edge touches the first vertex, so a term tells which edge that was. -/
private theorem same_first_edge {f : E} {w : X} {M : List E} (first : u ∉ rest)
    (joins : G.direction e u v ≠ 0) (mem : t ∈ G.expansion (rest.erase w))
    (same : (e :: M).Perm (f :: t.edges)) : e = f := by
  refine (List.mem_cons.1 (same.mem_iff.1 List.mem_cons_self)).resolve_right fun later => ?_
  have touches : u ∈ t.edges.flatMap G.ends :=
    List.mem_flatMap.2 ⟨e, later, (ends_of_direction joins).mem_iff.2 List.mem_cons_self⟩
  exact first (List.mem_of_mem_erase ((expansion_sound mem).2.2.mem_iff.1 touches))

/-- No two terms have the same edges, so none cancel. -/
theorem expansion_distinct (nodup : vertices.Nodup) :
    (G.expansion vertices).Pairwise fun s t => ¬ s.edges.Perm t.edges := by
  induction vertices using expansion_induction with
  | nil => simp [expansion]
  | cons u rest ih =>
    obtain ⟨first, nodup⟩ := List.nodup_cons.1 nodup
    rw [expansion]
    refine List.pairwise_flatMap.2 ⟨fun v _ => List.pairwise_flatMap.2 ⟨fun e _ => ?_, ?_⟩, ?_⟩
    · -- The same first edge, and different terms of what is left.
      exact List.pairwise_map.2 ((ih v (nodup.erase v)).imp fun differ same => differ same.cons_inv)
    · -- Parallel first edges.
      refine (G.edges_nodup.filter _).imp_of_mem fun {e f} he _ differ => ?_
      simp only [List.forall_mem_map]
      exact fun s _ t ht same =>
        differ (same_first_edge first (of_decide_eq_true (List.mem_filter.1 he).2) ht same)
    · -- Different partners.
      refine nodup.imp fun {v w} differ => ?_
      simp only [List.forall_mem_flatMap, List.forall_mem_map, List.mem_filter, decide_eq_true_eq]
      intro e ⟨_, he⟩ s _ f ⟨_, hf⟩ t ht same
      obtain rfl := same_first_edge first he ht same
      exact differ (by simpa using ((ends_of_direction he).symm.trans (ends_of_direction hf)))

/-- The terms of the weight W make up the coefficient of z^W. -/
theorem exists_terms (G : Graph X E) (W : Nat) :
    ∃ terms, G.OneTermEach W terms ∧ ∀ r, G.coefficient W r = ∑ t ∈ terms, t.value r := by
  refine ⟨(G.expansion G.vertices).filter (sum ·.edges G.weight = W), ?_, fun r => ?_⟩
  · constructor
    · exact fun t mem => (expansion_sound (List.mem_filter.1 mem).1).1
    · intro t mem
      obtain ⟨mem, total⟩ := List.mem_filter.1 mem
      obtain ⟨-, edges, once⟩ := expansion_sound mem
      exact ⟨edges, once, of_decide_eq_true total⟩
    · intro M perfect
      obtain ⟨t, mem, same⟩ := expansion_complete G.vertices_nodup perfect.edges perfect.once
      have total := (sum_perm same).trans perfect.total
      exact ⟨t, List.mem_filter.2 ⟨mem, decide_eq_true total⟩, same⟩
    · exact (expansion_distinct G.vertices_nodup).filter _
  · simp only [coefficient, pfaffian_eq_expansion, sum_filter, decide_eq_true_eq]

end ColorfulKCenter.Paper.Tutte.Graph

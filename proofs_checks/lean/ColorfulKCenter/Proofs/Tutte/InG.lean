import ColorfulKCenter.Foundations.Lists
import ColorfulKCenter.Foundations.Sums
import ColorfulKCenter.Statements.Tutte
/-! The paper's G, as a graph that has a Tutte matrix. -/
namespace ColorfulKCenter.Paper
open Tutte

namespace GridGraph
variable {n c k : Nat} {I : PlaneInstance n c} {α ρ : ℝ} {G' : GridGraph I α ρ}

/-- G has finitely many edges, as each starts in V'. -/
private theorem exists_links (G' : GridGraph I α ρ) (extra : Nat) :
    ∃ links : List Link, links.Nodup ∧ (∀ e, .grid e ∈ links ↔ I.edges α ρ e) ∧
      ∀ v i, .auxiliary v i ∈ links ↔ v ∈ G'.V ∧ i < extra := by
  let candidates : List Link := G'.V.flatMap fun v =>
    [.grid ⟨v, .deg0⟩, .grid ⟨v, .deg60⟩, .grid ⟨v, .deg120⟩] ++
      (List.range extra).map (.auxiliary v)
  obtain ⟨links, nodup, -, members⟩ :=
    exists_nodup candidates fun | .grid e => I.edges α ρ e | .auxiliary .. => True
  refine ⟨links, nodup, fun e => (members _).trans (and_iff_right_of_imp fun edge => ?_),
    fun v i => (members _).trans ?_⟩
  · refine List.mem_flatMap.2 ⟨e.start, (G'.ends _).2 ⟨e, edge, List.mem_cons_self⟩, ?_⟩
    obtain ⟨_, _ | _ | _⟩ := e <;> simp
  · simp only [candidates, List.mem_flatMap]
    grind

theorem exists_G (G' : GridGraph I α ρ) (k : Nat) : ∃ G, G'.IsG k G := by
  obtain ⟨links, nodup, grid, auxiliary⟩ := exists_links G' (G'.V.length - 2 * k)
  let G : Graph (Vertex ⊕ Nat) Link := {
    vertices := G'.V.map .inl ++ (List.range (G'.V.length - 2 * k)).map .inr
    edges := links
    start := fun | .grid e => .inl e.start | .auxiliary v _ => .inl v
    stop := fun | .grid e => .inl e.stop | .auxiliary _ i => .inr i
    weight := fun | .grid e => G'.weight e | .auxiliary .. => 0
    vertices_nodup := List.nodup_append.2
      ⟨G'.nodup.map _ (by simp), List.nodup_range.map _ (by simp), by grind⟩
    edges_nodup := nodup }
  exact ⟨G, rfl, grid, auxiliary, fun link => by cases link <;> rfl, fun _ => rfl, fun _ _ => rfl⟩

theorem IsG.total {G} (isG : G'.IsG k G) (M : List Link) :
    ∑ link ∈ M, G.weight link = ∑ e ∈ gridEdges M, G'.weight e := by
  induction M with
  | nil => rfl
  | cons link M ih => cases link <;> simp [gridEdges, ih, isG.grid_weight, isG.auxiliary_weight]

theorem IsG.perfect_iff {G} (isG : G'.IsG k G) (fits : 2 * k ≤ G'.V.length) (M : List Link)
    (W : Nat) : G.Perfect M W ↔ G'.Perfect k M W := by
  have ends : G.ends = Link.ends := funext isG.ends
  constructor
  · intro ⟨edges, once, total⟩
    refine ⟨fits, fun link mem => ?_, ends ▸ isG.vertices ▸ once, isG.total M ▸ total⟩
    cases link with
    | grid e => exact (isG.grid e).1 (edges _ mem)
    | auxiliary v i => exact (isG.auxiliary v i).1 (edges _ mem)
  · intro ⟨_, edges, once, total⟩
    refine ⟨fun link mem => ?_, ends ▸ isG.vertices ▸ once, (isG.total M).trans total⟩
    cases link with
    | grid e => exact (isG.grid e).2 (edges _ mem)
    | auxiliary v i => exact (isG.auxiliary v i).2 (edges _ mem)

end GridGraph

theorem Proof.matchingInG : Statement.MatchingInG :=
  fun _ _ _ _ _ G' k fits => ⟨G'.exists_G k, fun _ isG => isG.perfect_iff fits⟩

end ColorfulKCenter.Paper

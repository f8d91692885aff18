import Lean
/-! `lake env lean --run Axioms.lean MODULE...` prints a line of JSON for each declaration in those
modules: its name, whether it is a theorem, and the axioms on which it rests. -/
open Lean

def report (modules : Array Name) : CoreM Unit := do
  let env ← getEnv
  for (module, data) in env.header.moduleNames.zip env.header.moduleData do
    if modules.contains module then
      for declaration in data.constants do
        let axioms ← collectAxioms declaration.name
        IO.println <| Json.compress <| Json.mkObj [
          ("name", toJson declaration.name),
          ("theorem", toJson (declaration matches .thmInfo _)),
          ("axioms", toJson axioms)]

unsafe def main (arguments : List String) : IO Unit := do
  enableInitializersExecution
  initSearchPath (← findSysroot)
  let modules := arguments.toArray.map String.toName
  -- An extension holds the axioms of each declaration. Without it, each proof is walked anew.
  let env ← importModules (modules.map ({ module := · })) {} (loadExts := true)
  let context := { fileName := "Axioms.lean", fileMap := default, maxHeartbeats := 0 }
  discard <| (report modules).toIO context { env }

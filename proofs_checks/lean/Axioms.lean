import Lean
/-! `lake env lean --run Axioms.lean MODULE...` prints a line of JSON for each declaration in those
modules: its name, whether it is a theorem, the axioms on which it rests, and each way in which its
compiled code can differ from what the proofs speak of. -/
open Lean

def bypasses (env : Environment) (declaration : ConstantInfo) : List String :=
  let name := declaration.name
  let ways := [
    ("unsafe", declaration.isUnsafe),
    ("implemented_by", (Compiler.getImplementedBy? env name).isSome),
    ("extern", isExtern env name),
    -- It can take the name of a function in Lean's runtime.
    ("export", (getExportNameFor? env name).isSome),
    ("init", hasInitAttr env name || isIOUnitInitFn env name),
    -- The compiler runs `f._unsafe_rec` for `f`. Only those that Lean writes itself are partial.
    ("_unsafe_rec", (Compiler.isUnsafeRecName? name).isSome && !declaration.isPartial)]
  (ways.filter (·.2)).map (·.1)

def report (modules : Array Name) : CoreM Unit := do
  let env ← getEnv
  for module in env.header.moduleNames do
    -- Another package could hide a bypass, and `Lean` itself can change what is compiled.
    unless modules.contains module || [`Init, `Std].contains module.getRoot do
      throwError "the library imports {module}, which is neither its own nor standard"
  for (module, data) in env.header.moduleNames.zip env.header.moduleData do
    if modules.contains module then
      for declaration in data.constants do
        let axioms ← collectAxioms declaration.name
        IO.println <| Json.compress <| Json.mkObj [
          ("name", toJson declaration.name),
          ("theorem", toJson (declaration matches .thmInfo _)),
          ("axioms", toJson axioms),
          ("bypasses", toJson (bypasses env declaration))]

unsafe def main (arguments : List String) : IO Unit := do
  enableInitializersExecution
  initSearchPath (← findSysroot)
  let modules := arguments.toArray.map String.toName
  -- An extension holds the axioms of each declaration. Without it, each proof is walked anew.
  let env ← importModules (modules.map ({ module := · })) {} (loadExts := true)
  let context := { fileName := "Axioms.lean", fileMap := default, maxHeartbeats := 0 }
  discard <| (report modules).toIO context { env }

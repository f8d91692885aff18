import ColorfulKCenter.Checker.GivenRadius
import ColorfulKCenter.Checker.ReadCertificate
import ColorfulKCenter.Checker.ReadInstance
/-! `check INSTANCE.json CERTIFICATE.json` exits with 0 if the certificate is valid, 1 if it is not,
and 2 for what it cannot read or does not cover. -/
open ColorfulKCenter.Checker

def readFile {α : Type} (path : String) (meaning : Json → Read α) : IO α := do
  IO.ofExcept (Json.parse (← IO.FS.readFile path) >>= meaning |>.mapError (s!"{path}: " ++ ·))

/-- What the certificate finds, if it is for a given radius. -/
def question (certificate : Json) : Option String :=
  match readVersion certificate, certificate.get? "find" with
  | .ok 3, some (.text find) | .ok 4, some (.text find) => some find
  | .ok 3, _ | .ok 4, some _ => some ""
  | _, _ => none

/-- Each question ignores one part of the instance. -/
def asAsked (find : Option String) (json : Json) : Read Json := do
  let some find := find | return json
  let key := if find = "share" then "cover" else "k"
  return .object ((key, .integer 0) :: (← json.fields).filter (·.1 ≠ key))

def verdict (I : Instance) (json : Json) : Read String := do
  let some find := question json | do
    let { bound, radius } ← readCertificate I json ["extra_centers"] >>= verify I
    return s!"{bound} <= optimum^2{radius.elim "" (s!" <= {·}")}"
  require (find = "centers" || find = "share") "find: there is no such"
  let certificate ← readCertificate I json ["find", "radius_squared", find ++ "_bound"]
  let radius ← json.read "radius_squared" Json.number
  if find = "centers" then
    let least ← json.read "centers_bound" natural
    if let some fault := fewestFault I radius least certificate then throw fault
    return s!"{least} <= fewest centers <= {certificate.centers.length} at radius^2 {radius}"
  let most ← json.read "share_bound" Json.number
  let share := guessShare I certificate.centers radius
  if let some fault := shareFault I radius share most certificate then throw fault
  return s!"{share} <= greatest share <= {most} at radius^2 {radius}"

def main (arguments : List String) : IO UInt32 := do
  let [instancePath, certificatePath] := arguments
    | IO.eprintln "usage: check INSTANCE.json CERTIFICATE.json"; return 2
  try
    let certificate ← readFile certificatePath fun json => readVersion json *> pure json
    let I ← readFile instancePath (asAsked (question certificate) · >>= readInstance)
    match verdict I certificate with
    | .error fault =>
      IO.println s!"refused: {fault}"
      return 1
    | .ok claim =>
      IO.println s!"verified: {claim}"
      return 0
  catch error =>
    IO.eprintln s!"cannot read: {error}"
    return 2

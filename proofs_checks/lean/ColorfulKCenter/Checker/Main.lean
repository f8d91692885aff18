import ColorfulKCenter.Checker.ReadCertificate
import ColorfulKCenter.Checker.ReadInstance
/-! `check INSTANCE.json CERTIFICATE.json` exits with 0 if the certificate is valid, 1 if it is not,
and 2 for what it cannot read or does not cover. -/
open ColorfulKCenter.Checker

def readFile {α : Type} (path : String) (meaning : Json → Read α) : IO α := do
  IO.ofExcept (Json.parse (← IO.FS.readFile path) >>= meaning |>.mapError (s!"{path}: " ++ ·))

def main (arguments : List String) : IO UInt32 := do
  let [instancePath, certificatePath] := arguments
    | IO.eprintln "usage: check INSTANCE.json CERTIFICATE.json"; return 2
  try
    let I ← readFile instancePath readInstance
    let certificate ← readFile certificatePath fun json => isVersion2 json *> pure json
    match readCertificate I certificate >>= verify I with
    | .error fault =>
      IO.println s!"refused: {fault}"
      return 1
    | .ok { bound, radius } =>
      IO.println s!"verified: {bound} <= optimum^2{radius.elim "" (s!" <= {·}")}"
      return 0
  catch error =>
    IO.eprintln s!"cannot read: {error}"
    return 2

/-! JSON and its numbers. Lean's own parser would lose how a number is spelled, which names a color,
and would let a repeated key pass. -/
namespace ColorfulKCenter.Checker

abbrev Read := Except String

def require (condition : Bool) (complaint : String) : Read Unit :=
  unless condition do throw complaint

inductive Json where
  | null
  | flag (value : Bool)
  | integer (value : Int)
  /-- A number with a point or an exponent, as it is written. -/
  | numeral (spelling : String)
  | text (value : String)
  | array (items : List Json)
  | object (fields : List (String × Json))
  deriving Inhabited

/-- Without the blanks at its ends, Unicode's included. -/
def trimmed (text : List Char) : List Char :=
  let isBlank (c : Char) := [(9, 13), (28, 32), (0x2000, 0x200a), (0x2028, 0x2029)].any
      (fun (low, high) => low ≤ c.toNat && c.toNat ≤ high) ||
    [0x85, 0xa0, 0x1680, 0x202f, 0x205f, 0x3000].contains c.toNat
  ((text.dropWhile isBlank).reverse.dropWhile isBlank).reverse

def natural? (digits : List Char) : Option Nat := do
  guard (!digits.isEmpty && digits.all Char.isDigit)
  return digits.foldl (fun n digit => 10 * n + (digit.toNat - '0'.toNat)) 0

def integer? : List Char → Option Int
  | '-' :: digits => (natural? digits).map fun n : Nat => -(n : Int)
  | '+' :: digits | digits => (natural? digits).map Int.ofNat

/-- From a decimal, or from `p/q`. -/
def rational? (text : String) : Option Rat := do
  match text.toList.splitOn '/' with
  | [p, q] =>
    let q ← natural? (trimmed q)
    guard (q ≠ 0)
    mkRat (← integer? (trimmed p)) q
  | _ =>
    let (mantissa, exponent) := (trimmed text.toList).span (·.toLower ≠ 'e')
    let (whole, decimals) := mantissa.span (· ≠ '.')
    let power ← if exponent.isEmpty then some 0 else integer? exponent.tail
    guard (power.natAbs ≤ 5000 && decimals.tail.all Char.isDigit)
    let digits ← integer? (whole ++ decimals.tail)
    some ((digits : Rat) * (10 : Rat) ^ (power - decimals.tail.length))

namespace Json

def skipBlanks (input : List Char) : List Char := input.dropWhile [' ', '\t', '\n', '\r'].contains

def parseNumber (input : List Char) : Read (Json × List Char) := do
  let (word, rest) := input.span fun c => c.isDigit || ['+', '-', '.', 'e', 'E'].contains c
  let (whole, tail) := (if word.head? = '-' then word.tail else word).span Char.isDigit
  require (whole = ['0'] || whole.head?.any (· ≠ '0')) "expected a value"
  if let some value := integer? word then return (.integer value, rest)
  let (fraction, exponent) := tail.span (·.toLower ≠ 'e')
  require (fraction.isEmpty || fraction.head? = '.' && (natural? fraction.tail).isSome) "bad number"
  require (exponent.isEmpty || (integer? exponent.tail).isSome) "bad number"
  return (.numeral (.ofList word), rest)

def parseHex (input : List Char) : Read (Nat × List Char) := do
  let digits := (input.take 4).filterMap ("0123456789abcdef".toList.idxOf? ·.toLower)
  require (digits.length = 4) "bad escape"
  return (digits.foldl (16 * · + ·) 0, input.drop 4)

/-- From after the opening quote. -/
partial def parseText (done : String) : List Char → Read (String × List Char)
  | [] => throw "a text does not end"
  | '"' :: rest => pure (done, rest)
  | '\\' :: 'u' :: rest => do
    let (high, rest) ← parseHex rest
    if high.isValidChar then return ← parseText (done.push (.ofNat high)) rest
    let (low, after) ← parseHex (rest.drop 2)
    require (rest.take 2 = ['\\', 'u'] && high < 0xdc00 && 0xdc00 ≤ low && low < 0xe000)
      "half of a surrogate pair"
    parseText (done.push (.ofNat (0x10000 + 0x400 * (high - 0xd800) + (low - 0xdc00)))) after
  | '\\' :: c :: rest =>
    match ("\"\\/bfnrt".toList.zip "\"\\/\x08\x0c\n\r\t".toList).lookup c with
    | some meant => parseText (done.push meant) rest
    | none => throw "bad escape"
  | c :: rest =>
    if c < ' ' then throw "a control character in text" else parseText (done.push c) rest

/-- Items with commas between them, from after the opening bracket. -/
partial def parseItems {α : Type} (item : List Char → Read (α × List Char)) (close : Char)
    (done : Array α) (input : List Char) : Read (List α × List Char) := do
  if done.isEmpty && (skipBlanks input).head? = close then return ([], (skipBlanks input).tail)
  let (next, rest) ← item input
  let c :: rest := skipBlanks rest | throw "it ends too early"
  if c = close then return ((done.push next).toList, rest)
  require (c = ',') "expected a comma"
  parseItems item close (done.push next) rest

def parseValue : (depth : Nat) → List Char → Read (Json × List Char)
  | 0, _ => throw "it is nested too deep"
  | depth + 1, input =>
    match skipBlanks input with
    | 'n' :: 'u' :: 'l' :: 'l' :: rest => pure (.null, rest)
    | 't' :: 'r' :: 'u' :: 'e' :: rest => pure (.flag true, rest)
    | 'f' :: 'a' :: 'l' :: 's' :: 'e' :: rest => pure (.flag false, rest)
    | '"' :: rest => (parseText "" rest).map (.map .text id)
    | '[' :: rest => (parseItems (parseValue depth) ']' #[] rest).map (.map .array id)
    | '{' :: rest => do
      let field input := do
        let (.text key, rest) ← parseValue depth input | throw "expected a key"
        let ':' :: rest := skipBlanks rest | throw "expected a colon"
        (parseValue depth rest).map (.map (key, ·) id)
      let (fields, rest) ← parseItems field '}' #[] rest
      require (fields.map (·.1)).Nodup "a key appears twice in one object"
      return (.object fields, rest)
    | input => parseNumber input

def parse (text : String) : Read Json := Except.mapError ("not JSON: " ++ ·) do
  let input := text.toList
  let (value, rest) ← parseValue 51 (if input.head? = '\ufeff' then input.tail else input)
  require (skipBlanks rest).isEmpty "there is more after its end"
  return value

def items : Json → Read (List Json)
  | .array items => pure items
  | _ => throw "expected a list"

def listOf {α : Type} (item : Json → Read α) (json : Json) : Read (List α) := do
  (← json.items).mapM item

def fields : Json → Read (List (String × Json))
  | .object fields => pure fields
  | _ => throw "expected an object"

def signed (json : Json) : Read Rat :=
  match json with
  | .integer value => pure value
  | .numeral written | .text written =>
    (rational? written).elim (throw s!"expected a number, found {written.quote}") pure
  | _ => throw "expected a number"

/-- 0 or more. -/
def number (json : Json) : Read Rat := do
  let value ← json.signed
  require (0 ≤ value) "a number is negative"
  return value

def count (json : Json) : Read Nat := do
  let value ← json.number
  require (value.den = 1) "expected a whole number"
  return value.num.toNat

def get? (json : Json) (key : String) : Option Json := json.fields.toOption.bind (·.lookup key)

/-- Reads the value of a key. One that is left out is an error, unless it has a default. -/
def read {α : Type} (json : Json) (key : String) (value : Json → Read α)
    (default : Option Json := none) : Read α :=
  match json.get? key <|> default with
  | some found => (value found).mapError (s!"{key}: " ++ ·)
  | none => throw s!"the key {key.quote} is missing"

def onlyKeys (json : Json) (known : List String) : Read Unit := do
  for (key, _) in ← json.fields do require (known.contains key) s!"unknown key {key.quote}"

end Json
end ColorfulKCenter.Checker

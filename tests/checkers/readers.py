"""Small checkers for the parts of VIPR and VeriPB that we write. They share no code with `export`.

A row is a pair (coefficients, value), and says Σ coefficient·variable ≥ value. Variables count
from 0. A proof that fails raises AssertionError.
"""

import re
from collections import Counter


def added(multiples):
    total, value = Counter(), 0
    for factor, (coefficients, bound) in multiples:
        assert factor >= 0
        total.update({variable: factor * a for variable, a in coefficients.items()})
        value += factor * bound
    return {variable: a for variable, a in total.items() if a}, value


def negated(row):
    return {variable: -a for variable, a in row[0].items()}, 1 - row[1]


def replay_vipr(text):
    """Returns the program's rows by name, but for the bounds."""
    words = iter(text.split("\n", 1)[1].split())

    def expect(*wanted):
        assert [next(words) for _ in wanted] == list(wanted)

    def numbers(count):
        return [int(next(words)) for _ in range(count)]

    def pairs():
        return dict(numbers(2) for _ in range(*numbers(1)))

    def constraint():
        name, sign, (value,) = next(words), {"G": 1, "L": -1}[next(words)], numbers(1)
        return name, sign, ({v: sign * a for v, a in pairs().items()}, sign * value)

    expect("VER", "1.0", "VAR")
    size = len([next(words) for _ in range(*numbers(1))])
    expect("INT", str(size), *map(str, range(size)), "OBJ", "min", "0", "CON")
    count, bounds = numbers(2)
    names, signs, rows = map(list, zip(*(constraint() for _ in range(count)), strict=True))
    zero_one = [({v: 1}, 0) for v in range(size)] + [({v: -1}, -1) for v in range(size)]
    assert rows[:bounds] == zero_one
    program = dict(zip(names[bounds:], rows[bounds:], strict=True))

    expect("RTP", "infeas", "SOL", "0", "DER")
    assumed = [set() for _ in rows]
    for _ in range(*numbers(1)):
        _, sign, row = constraint()
        expect("{")
        if (rule := next(words)) == "asm":
            assumed.append({len(rows)})
        elif rule == "lin":
            factors = pairs()
            left, value = added((signs[line] * f, rows[line]) for line, f in factors.items())
            assert not left and value > 0 and row == ({}, 1)
            assumed.append(set().union(*(assumed[line] for line in factors)))
        else:
            one, its_case, other, the_other_case = numbers(4)
            assert rule == "uns" and rows[one] == rows[other] == row == ({}, 1)
            assert rows[the_other_case] == negated(rows[its_case])
            assumed.append((assumed[one] - {its_case}) | (assumed[other] - {the_other_case}))
        expect("}", "-1")
        signs.append(sign)
        rows.append(row)
    assert rows[-1] == ({}, 1) and not assumed[-1] and next(words, None) is None
    return program


_CONSTRAINT = r"(?P<row>(?:\d+ ~?x\d+ )*>= \d+)"
_WITNESS = r"x(?P<variable>\d+) -> (?P<value>[01])"
_SUM = r"(?P<sum>\d+ \d+ \*(?: \d+ \d+ \* \+)*)"
# For each version of VeriPB's format: its start, its rules and its end.
_GRAMMARS = {
    "1.1": (
        "f {}\n",
        {"pol": _SUM, "rup": f"{_CONSTRAINT} ;", "red": f"{_CONSTRAINT} ; {_WITNESS}"},
        "c {}\n",
    ),
    "3.0": (
        "f {} ;\n",
        {"pol": f"{_SUM} ;", "rup": f"{_CONSTRAINT} ;", "red": f"{_CONSTRAINT} : {_WITNESS} ;"},
        "output NONE ;\nconclusion UNSAT : {} ;\nend pseudo-Boolean proof ;\n",
    ),
}


def replay_veripb(formula, proof, version):
    """Returns the formula's rows."""
    rows = [_pseudo_boolean(line) for line in formula.splitlines()[1:]]
    load, rules, end = _GRAMMARS[version]
    program, lines = list(rows), proof.splitlines(keepends=True)
    assert lines[:2] == [f"pseudo-Boolean proof version {version}\n", load.format(len(rows))]
    steps, last_lines = lines[2 : -end.count("\n")], lines[-end.count("\n") :]
    for rule, rest in (line.split(" ", 1) for line in steps):
        parts = re.fullmatch(rules[rule] + "\n", rest)
        if rule == "pol":
            numbers = [int(word) for word in parts["sum"].split() if word.isdigit()]
            multiples = zip(numbers[::2], numbers[1::2], strict=True)
            row = added((factor, rows[line - 1]) for line, factor in multiples)
        elif rule == "rup":
            assert _propagates_to_a_conflict([*rows, negated(row := _pseudo_boolean(parts["row"]))])
        else:
            # Setting the witness must meet the new row, and spoil no row where the new one fails.
            row = _pseudo_boolean(parts["row"])
            witness = {int(parts["variable"]) - 1: int(parts["value"])}
            for goal in [row, *(old for old in rows if witness.keys() & old[0].keys())]:
                broken = negated(_with(goal, witness))
                together = added([(1, broken), (1, negated(row))])
                assert min(map(_slack, [broken, negated(row), together])) < 0
        rows.append(row)
    assert "".join(last_lines) == end.format(len(rows)) and _slack(rows[-1]) < 0
    return program


def _pseudo_boolean(text):
    terms, value = text.split(";")[0].split(">=")
    words, coefficients, value = terms.split(), {}, int(value)
    for a, literal in zip(map(int, words[::2]), words[1::2], strict=True):
        coefficients[int(literal.lstrip("~x")) - 1] = -a if literal[0] == "~" else a
        value -= a * (literal[0] == "~")
    return {variable: a for variable, a in coefficients.items() if a}, value


def _with(row, values):
    rest = {variable: a for variable, a in row[0].items() if variable not in values}
    return rest, row[1] - sum(a * values.get(variable, 0) for variable, a in row[0].items())


def _slack(row):
    return sum(a for a in row[0].values() if a > 0) - row[1]


def _propagates_to_a_conflict(rows):
    while min(slacks := list(map(_slack, rows))) >= 0:
        pairs = zip(rows, slacks, strict=True)
        forced = {v: a > 0 for row, slack in pairs for v, a in row[0].items() if abs(a) > slack}
        if not forced:
            return False
        rows = [_with(row, forced) for row in rows]
    return True

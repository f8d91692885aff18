"""Seeded damage to files and to JSON documents."""

import copy

_FRAGMENTS = [
    *(bytes([byte]) for byte in b'\0\t\n\r ",;-.:09e[]{}\xff'),
    *b"NaN 1e999999999 1/0 99999999999999999999 null true EOF sep=; \xef\xbb\xbf \\ud800".split(),
    "²−٣\u2028".encode(),
]
_VALUES = [
    -1,
    0,
    1,
    2,
    10**30,
    0.5,
    True,
    None,
    "",
    "x",
    "1/3",
    "-1",
    [],
    [[]],
    [0, 0],
    {},
    {"a": 1},
]


def damaged_bytes(data, random):
    for _ in range(random.randint(1, 3)):
        start = random.randint(0, len(data))
        end = start + random.choice([0, 1, 1, 2, 10, len(data)])
        filling = random.choice([b"", data[start:end] * 2, *random.sample(_FRAGMENTS, 3)])
        data = data[:start] + filling + data[end:]
    return data


def damaged_document(document, random):
    document = copy.deepcopy(document)
    for _ in range(random.randint(1, 2)):
        parent, key = random.choice(list(_places(document)))
        action = random.randrange(4)
        if action == 0:
            del parent[key]
        elif action == 1 and isinstance(parent, list):
            parent.insert(key, copy.deepcopy(parent[key]))
        elif action == 2 and type(parent[key]) is int:
            parent[key] += random.choice([-1, 1, parent[key]])
        else:
            parent[key] = copy.deepcopy(random.choice(_VALUES))
    return document


def _places(value):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _places(value[key])

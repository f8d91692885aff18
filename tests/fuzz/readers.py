"""What the fuzzer runs: each reader may refuse with InputError, and what it loads survives a
round trip. A new reader gets a row in READERS."""

import gzip
import tempfile
import warnings
from functools import cache, partial
from pathlib import Path

import colorful_kcenter as ck
from colorful_kcenter import InputError, judge
from colorful_kcenter.formats.documents.answer import claim_from_document
from colorful_kcenter.formats.documents.files import read_document
from colorful_kcenter.judge.answers import judge_answer
from tests.support import INPUTS, ROOT

_FOLDER = tempfile.TemporaryDirectory()
_GIVEN, _WRITTEN = Path(_FOLDER.name, "given"), Path(_FOLDER.name, "written")
_STORED = ROOT / "tests" / "formats"
_OWN = ROOT / "tests" / "fuzz" / "samples"
# Beyond this, a round trip only slows the search.
_MOST_POINTS = 40


def run(reader, data):
    """The first byte picks the options, and the rest is the file. True if it was read."""
    _GIVEN.write_bytes(data[1:])
    with warnings.catch_warnings(action="ignore", category=ck.InputWarning):
        return READERS[reader][0](data[0] if data else 0)


def samples(reader):
    files = [path for pattern in READERS[reader][1].split() for path in _matching(pattern)]
    assert files, reader
    plain = [path.read_bytes() for path in files]
    return [
        bytes([choice]) + data for data in [*plain, gzip.compress(plain[0])] for choice in range(8)
    ]


def _matching(pattern):
    return sorted(
        [*INPUTS.glob(pattern), *_STORED.glob(f"version_*/{pattern}"), *_OWN.glob(pattern)]
    )


def _instance(variants, choice):
    options = {"path": _GIVEN, "k": 2, **variants[choice % len(variants)]}
    try:
        instance = ck.read_instance(**options)
    except InputError:
        return False
    if len(instance) <= _MOST_POINTS:
        try:
            ck.write_instance(_WRITTEN, instance)
        except InputError as error:
            assert "no file can hold it" in str(error)
            return True
        again = ck.read_instance(_WRITTEN)
        assert _facts(again) == _facts(instance)
    return True


def _facts(instance):
    names = "k colors cover points sites ids site_ids weights existing site_groups quotas"
    sites = range(min(instance.space.sites, _MOST_POINTS))
    lengths = [instance.distance(point, site) for point in {0, len(instance) - 1} for site in sites]
    return [getattr(instance, name) for name in names.split()], lengths


@cache
def _stored(version):
    return ck.read_instance(_STORED / f"version_{version}" / "instance.json")


def _proof(read, write, check, instance):
    try:
        content = read(_GIVEN, instance)
        verdict = check(instance, content)
    except InputError:
        return False
    if verdict or check is judge.check_trace:
        write(_WRITTEN, instance, content)
        assert check(instance, read(_WRITTEN, instance)) == verdict
    return True


def _certificate(choice):
    return _proof(ck.read_certificate, ck.write_certificate, ck.verify, _stored(1 + choice % 2))


def _trace(choice):
    return _proof(ck.read_trace, ck.write_trace, judge.check_trace, _stored(1))


def _answer(choice):
    try:
        claim = claim_from_document(read_document(_GIVEN))
    except InputError:
        return False
    judge_answer(_stored(1 + choice % 2), claim, (ck.Radius(1), ck.Radius(32)), 2)
    return True


def _reader(*variants):
    return partial(_instance, variants)


_GLOBE, _DROP = {"metric": "great-circle"}, {"drop_incomplete": True}
_SHAPES = {}, {"transpose": True}, {"symmetrize": True}
_TRACTS, _ROADS = INPUTS / "tracts.csv", INPUTS / "roads.csv"

# For each reader: what to run, and the samples that it starts from.
READERS = {
    "table": (
        _reader(
            {},
            _GLOBE,
            _DROP,
            {"format": "csv", "header": False},
            {"weights": "weight", "existing": "1"},
            {"color": ["sex", "race"]},
            {"coords": "1:2", "decimal": ","},
            {"site_group": "sex", "quotas": "f=1"},
        ),
        "*.csv",
    ),
    "matrix": (
        _reader(*({"format": "matrix", **shape} for shape in _SHAPES), {}),
        "no-way.csv one-way.csv triangle.csv",
    ),
    "site-matrix": (
        _reader(*({"format": "site-matrix", **shape} for shape in _SHAPES)),
        "no-way.csv points-by-sites.csv rectangle.csv margins.csv pivot.csv",
    ),
    "pairs": (
        _reader(*({"format": "pairs", **shape} for shape in (*_SHAPES, _DROP, {"weights": "4"}))),
        "pairs-no-header.csv roads.csv near-table.csv",
    ),
    "joins": (
        _reader(
            {"distances": _ROADS},
            {"distances": _ROADS, "weights": "people", **_DROP},
            {"path": _TRACTS, "distances": _GIVEN},
            {"path": _TRACTS, "distances": _GIVEN, "symmetrize": True, **_DROP},
            {"path": _TRACTS, "sites": _GIVEN, **_DROP},
            {"path": _ROADS, "sites": _GIVEN, "site_group": "kind", **_DROP},
            {"path": INPUTS / "triangle.csv", "color_file": _GIVEN},
        ),
        "tracts.csv roads.csv clinics.csv places.geojson no-way.csv",
    ),
    "json": (_reader(*_SHAPES), "instance.json routing-reply.json traces/nearest.json"),
    "records": (_reader({}, _DROP, {"format": "site-matrix"}), "records.json"),
    "routers": (
        _reader({}, {"measure": "distances"}),
        "valhalla.json graphhopper.json google-*.json",
    ),
    "geojson": (_reader({}, _DROP, {"weights": "people"}, {"metric": "euclidean"}), "*.geojson"),
    "polygons": (_reader({"centroids": True}, {"centroids": True, **_GLOBE}), "polygons.*"),
    "workbook": (_reader({}, {"sheet": "Towns"}, {"format": "site-matrix"}, _DROP), "*.xlsx"),
    "parquet": (_reader({}, _DROP, {"centroids": True}), "*.parquet"),
    "layers": (_reader({}, _DROP, {"centroids": True}, {"layer": "towns"}), "*.gpkg *.zip"),
    "npy": (_reader({}, {"format": "site-matrix"}, {"format": "npy"}), "*.npy"),
    "tsplib": (_reader({"format": "tsplib"}, {"metric": "tsplib"}, _GLOBE), "*.tsp"),
    "orlib": (_reader({"format": "orlib"}, {}), "graph.txt"),
    "certificate": (_certificate, "certificate.json"),
    "trace": (_trace, "trace.json"),
    "answer": (_answer, "answer.json"),
}

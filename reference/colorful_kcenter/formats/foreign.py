"""Formats that we do not read, so that each is refused by its name and none passes for a table."""

import re

from ..basics.errors import InputError
from ..basics.messages import Option

_SAVE, _UNPACK = "save its table as CSV", "unpack it, or use gzip"
_TOP = 100_000  # Bytes.
_COMMENTS = rb"(?:\s*+#.*+\n)*+\s*+"
_TAGS = rb"\s*+(?:<[?!][^>]*+>\s*+)*+<"
# Three vertices near the top, and then only lines of OBJ. The last may be cut.
_OBJ = (
    rb"(?:\s*+(?:#|(?:mtllib|usemtl|[ogs])\b).*+\n)*+"
    rb"(?:\s*+v(?:[ \t]++[-+.\deE]++){3,}+\s*?\n(?:v[nt] .*+\n)*+){3}"
    rb"(?:\s*+(?:#|(?:mtllib|usemtl|v[ntp]?|[flpogs])\b).*+\n)*+\s*+.*+\Z"
)

# No table can start like these: each holds a byte that is not text, or a long signature.
_BINARY = {
    rb"\x1f\x8b": "compressed twice; unpack it first",
    rb"BZh[1-9]1AY&SY": f"compressed with bzip2; {_UNPACK}",
    rb"\xfd7zXZ": f"compressed with xz; {_UNPACK}",
    rb"\(\xb5/\xfd": f"compressed with Zstandard; {_UNPACK}",
    rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar *\0": "a 7z, RAR or tar archive; unpack it",
    rb"PK\x03\x04|PAR1\x15|\x93NUMPY": "a workbook, Parquet or an array, where text is expected",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook in .xls, or one with a password; save it as .xlsx",
    rb"\x03[\0-\xff][\x01-\x0c][\x01-\x1f]": "a dBase table (.dbf); name the .shp beside it",
    rb"ARROW1\0|FEA1\0|\xff{4}(?s:..)\0\0": "Feather or Arrow; save it as Parquet",
    rb"\x89HDF": f"HDF5; {_SAVE}",
    rb"CDF[\x01\x02\x05]": f"NetCDF; {_SAVE}",
    rb"\x80[\x02-\x05]": f"a pickle; {_SAVE}",
    rb"(?:RDX\d\n)?X\n\0\0\0": f"R's data (.rds or .RData); {_SAVE}",
    rb"MATLAB \d\.\d MAT-file": f"a MATLAB file; {_SAVE}",
    rb"LASF(?s:.{0,20})[\0\x01]": f"a LAS or LAZ point cloud; {_SAVE}",
    rb"fgb\x03": "FlatGeobuf; save it as a GeoPackage",
    rb"glTF[\x01\x02]": f"a glTF scene; {_SAVE}",
    rb"%PDF-\d": f"a PDF; {_SAVE}",
    rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*": f"a picture (PNG, JPEG or TIFF); {_SAVE}",
    rb"ply\s++format (?:ascii|binary)": f"a PLY mesh or point cloud; {_SAVE}",
    _COMMENTS + rb"(?:VERSION .*\n)?FIELDS .*\nSIZE \d": f"a PCD point cloud; {_SAVE}",
}
# A very odd table might start like these.
_TEXT = {
    _OBJ: "an OBJ mesh",
    rb"\s*+solid\b.*+\s++facet normal ": "an STL mesh",
    _COMMENTS + rb"C?N?OFF\b" + _COMMENTS + rb"\d+ +\d+ +\d+\s": "an OFF mesh",
    rb"# vtk DataFile": "a VTK file",
    rb"%%MatrixMarket": "a Matrix Market file",
    rb"(?i)ncols +\d+\s+nrows +\d": "an ASCII raster",
    _TAGS + rb"kml[\s>]": "KML",
    _TAGS + rb"gpx[\s>]": "GPX",
    _TAGS + rb"[^>]*opengis\.net/gml": "GML",
    rb"(?i)\s*+<!DOCTYPE html|" + _TAGS + rb"(?:html|table)[\s>]": "HTML",
    rb"\s*+<\?xml\s|" + _TAGS + rb"\w[^>]*+>\s*+<(?s:.*)(?:</|/>)": "XML",
}
# By the end of a name in the archive.
_ZIPPED = {
    ".kml": "KMZ; save it as GeoJSON",
    ".npy": "NumPy's .npz; save one array with numpy.save",
    "content.xml": "an OpenDocument file, such as .ods; save it as .xlsx",
    "workbook.bin": "an Excel workbook in .xlsb; save it as .xlsx",
    "word/document.xml": f"a Word document; {_SAVE}",
    ".gdbtable": "a file geodatabase; save the layer as a GeoPackage",
}


def refuse_binary(data: bytes) -> None:
    for start, kind in _BINARY.items():
        if re.match(start, data[:_TOP]):
            raise InputError(f"the file is {kind}")
    triangles = int.from_bytes(data[80:84], "little")
    if triangles and len(data) == 84 + 50 * triangles:
        raise InputError(f"the file is an STL mesh; {_SAVE}")


def refuse_text(text: str) -> None:
    top = text[:_TOP].encode(errors="replace")
    for start, kind in _TEXT.items():
        if re.match(start, top):
            raise InputError(
                f"the file is {kind}, which we do not read; save its points as CSV or GeoJSON "
                "(if it is a table after all, say ",
                Option("format", "csv"),
                ")",
            )


def refusal_of_archive(names: list[str]) -> InputError:
    found = (kind for end, kind in _ZIPPED.items() if any(name.endswith(end) for name in names))
    other = "a zip archive with no workbook or shapefile; unpack it"
    return InputError(f"the file is {next(found, other)}")

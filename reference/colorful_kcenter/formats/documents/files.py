"""Our JSON documents as files. Nothing is written that we could not read back."""

import warnings
from typing import Any

from ...basics import doors
from ...basics.errors import InputError, InputWarning
from ...basics.limits import MAX_FILE_BYTES, MAX_PROOF_FILE_BYTES
from ...basics.numbers import whole_number
from ...judge.arguments import checked_runs
from ...model.answer import Answer, certificate_of
from ...model.certificate import Certificate
from ...model.instance import Instance
from ...model.trace import Run, Trace
from ..decoding import Source, naming, read_text
from ..log import Log
from ..writing import write_whole
from .certificate import certificate_document, certificate_from_document
from .instance import instance_document
from .json_text import json_text, parse_json
from .trace import trace_document, trace_from_document


def read_document(path: Source) -> Any:
    with naming(path := doors.path(path, "path")):
        return parse_json(read_text(path, Log(), limit=MAX_PROOF_FILE_BYTES))


def write_instance(path: Source, instance: Instance) -> None:
    write_instance_document(path, instance_document(_instance(instance)))
    if instance.rows and instance.rows[-1] >= len(instance):
        message = (
            "the dropped rows are not written, so this file numbers the points anew; read it back "
            "before you write a certificate or a trace for it"
        )
        warnings.warn(message, InputWarning, stacklevel=2)


def write_instance_document(path: Source, document: dict[str, Any]) -> None:
    _write(path, document, MAX_FILE_BYTES)


def read_certificate(path: Source, instance: Instance) -> Certificate:
    """The certificate as it stands in the file. Only `verify` tells whether it is true."""
    document = read_document(path)
    with naming(path):
        return certificate_from_document(_instance(instance), document)


def write_certificate(path: Source, instance: Instance, certificate: Certificate | Answer) -> None:
    certificate = certificate_of(certificate)
    _instance(instance).checked_sites(certificate.centers)
    whole_number(certificate.extra_centers, "extra_centers")
    _write(path, certificate_document(instance, certificate), MAX_PROOF_FILE_BYTES)


def read_trace(path: Source, instance: Instance) -> Trace:
    document = read_document(path)
    with naming(path):
        return trace_from_document(_instance(instance), document)


def write_trace(path: Source, instance: Instance, trace: Trace | Answer) -> None:
    given = trace.trace if isinstance(trace, Answer) else trace
    runs = (given,) if isinstance(given, Run) else tuple(doors.items(given, "trace"))
    checked_runs(instance, runs)
    _write(path, trace_document(_instance(instance), runs), MAX_PROOF_FILE_BYTES)


def _instance(value: object) -> Instance:
    return doors.of_type(value, Instance, "instance")


def _write(path: Source, document: dict[str, Any], limit: int) -> None:
    if len(text := json_text(document)) > limit:
        raise InputError(
            f"the file would have {len(text) // 10**6} MB, and we read at most {limit // 10**6} MB"
        )
    write_whole(path, text)

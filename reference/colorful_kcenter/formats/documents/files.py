"""Our JSON documents as files."""

from typing import Any

from ...basics.limits import MAX_PROOF_FILE_BYTES
from ...model.certificate import Certificate
from ...model.instance import Instance
from ...model.trace import Trace
from ..reading import Source, naming, read_text
from ..writing import write_whole
from .certificate import certificate_document, certificate_from_document
from .instance import instance_document
from .json_text import json_text, parse_json
from .trace import trace_document, trace_from_document


def read_document(path: Source) -> Any:
    with naming(path):
        return parse_json(read_text(path, lambda note: None, limit=MAX_PROOF_FILE_BYTES))


def write_instance(path: Source, instance: Instance) -> None:
    write_whole(path, json_text(instance_document(instance)))


def read_certificate(path: Source, instance: Instance) -> Certificate:
    """The certificate as it stands in the file. Only `verify` tells whether it is true."""
    document = read_document(path)
    with naming(path):
        return certificate_from_document(instance, document)


def write_certificate(path: Source, instance: Instance, certificate: Certificate) -> None:
    write_whole(path, json_text(certificate_document(instance, certificate)))


def read_trace(path: Source, instance: Instance) -> Trace:
    document = read_document(path)
    with naming(path):
        return trace_from_document(instance, document)


def write_trace(path: Source, instance: Instance, trace: Trace) -> None:
    write_whole(path, json_text(trace_document(instance, trace)))

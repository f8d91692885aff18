"""Our JSON documents as files."""

from typing import Any

from ..model.certificate import Certificate
from ..model.instance import Instance
from ..model.limits import MAX_PROOF_FILE_BYTES
from ..model.trace import Trace
from .certificate_json import certificate_document, certificate_from_document
from .instance_json import instance_document
from .json_text import json_text, parse_json
from .load import naming
from .output import write_whole
from .text import Source, read_text
from .trace_json import trace_document, trace_from_document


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

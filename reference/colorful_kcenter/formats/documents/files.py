"""Our JSON documents as files. Nothing is written that we could not read back."""

import warnings
from collections.abc import Mapping
from typing import Any

from ...basics import coerce
from ...basics.errors import InputError, InputWarning
from ...basics.limits import MAX_FILE_BYTES, MAX_PROOF_FILE_BYTES
from ...basics.numbers import whole_number
from ...judge.runs import checked_runs
from ...model.answer import Answer, certificate_of
from ...model.certificate import Certificate
from ...model.document import instance_document
from ...model.instance import Instance
from ...model.trace import Run, Trace
from ..decoding import Source, naming, read_text
from ..log import Log
from ..writing import write_whole
from .certificate import certificate_document, certificate_from_document
from .json_text import as_object, json_text, parse_json
from .trace import as_trace, trace_document


def read_document(path: Source) -> Any:
    with naming(path := coerce.path(path, "path")):
        return parse_json(read_text(path, Log(), limit=MAX_PROOF_FILE_BYTES))


def write_instance(path: Source, instance: Instance) -> None:
    """Write an instance as JSON, with every number exact.

    Parameters
    ----------
    path : str or path
        The file is written whole, or not at all.
    instance : Instance

    Raises
    ------
    InputError
        If the file cannot be written.

    Examples
    --------
    >>> import tempfile
    >>> from colorful_kcenter import Instance, read_instance
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_instance(f"{folder}/instance.json", instance)
    ...     read_instance(f"{folder}/instance.json") == instance
    True
    """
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
    """Read a certificate as it stands. Only `verify` tells whether it is true.

    Parameters
    ----------
    path : str or path
    instance : Instance
        The one that the file speaks of.

    Returns
    -------
    Certificate

    Raises
    ------
    InputError
        If the file cannot be read, or is no certificate.

    Examples
    --------
    >>> import tempfile
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_certificate(f"{folder}/proof.json", instance, solve(instance))
    ...     print(read_certificate(f"{folder}/proof.json", instance).lower_bound)
    5
    """
    document = read_document(path)
    with naming(path):
        return certificate_from_document(_instance(instance), document)


def write_certificate(path: Source, instance: Instance, certificate: Certificate | Answer) -> None:
    """Write a certificate as JSON, which anyone can check against the instance.

    Parameters
    ----------
    path : str or path
        The file is written whole, or not at all.
    instance : Instance
    certificate : Certificate or Answer
        An answer stands for its certificate.

    Raises
    ------
    InputError
        If the file cannot be written.

    Examples
    --------
    >>> import tempfile
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_certificate(f"{folder}/proof.json", instance, solve(instance))
    ...     print(read_certificate(f"{folder}/proof.json", instance).lower_bound)
    5
    """
    certificate = certificate_of(certificate)
    _instance(instance).checked_sites(certificate.centers)
    whole_number(certificate.extra_centers, "extra_centers")
    _write(path, certificate_document(instance, certificate), MAX_PROOF_FILE_BYTES)


def read_trace(path: Source | Mapping[str, Any], instance: Instance) -> Trace:
    """Read the results of the paper's steps. `judge.check_trace` tells whether they are right.

    Parameters
    ----------
    path : str, path or mapping
        A JSON trace, or an answer that holds one: in a file, or as `json.loads` gives it.
    instance : Instance
        The one that the file speaks of.

    Returns
    -------
    tuple of runs

    Raises
    ------
    InputError
        If the file cannot be read, or is no trace.

    Examples
    --------
    >>> import tempfile
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_trace(f"{folder}/steps.json", instance, solve(instance, "pseudo"))
    ...     len(read_trace(f"{folder}/steps.json", instance))
    1
    """
    if isinstance(path, Mapping):
        return as_trace(_instance(instance), path)
    document = read_document(path)
    with naming(path):
        return as_trace(_instance(instance), as_object(document, "the trace"), is_parsed=True)


def write_trace(path: Source, instance: Instance, trace: Trace | Answer) -> None:
    """Write the results of the paper's steps as JSON.

    Parameters
    ----------
    path : str or path
        The file is written whole, or not at all.
    instance : Instance
    trace : tuple of runs, or Answer
        An answer stands for its trace.

    Raises
    ------
    InputError
        If the file cannot be written.

    Examples
    --------
    >>> import tempfile
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_trace(f"{folder}/steps.json", instance, solve(instance, "pseudo"))
    ...     len(read_trace(f"{folder}/steps.json", instance))
    1
    """
    given = trace.trace if isinstance(trace, Answer) else trace
    runs = (given,) if isinstance(given, Run) else tuple(coerce.items(given, "trace"))
    checked_runs(instance, runs)
    _write(path, trace_document(_instance(instance), runs), MAX_PROOF_FILE_BYTES)


def _instance(value: object) -> Instance:
    return coerce.of_type(value, Instance, "instance")


def _write(path: Source, document: dict[str, Any], limit: int) -> None:
    if len(text := json_text(document)) > limit:
        raise InputError(
            f"the file would have {len(text) // 10**6} MB, and we read at most {limit // 10**6} MB"
        )
    write_whole(path, text)

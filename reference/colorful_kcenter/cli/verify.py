"""The command `verify`."""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from .. import plain_checker
from ..basics.errors import InputError
from ..basics.radius import Radius
from ..basics.report import Report
from ..formats.decoding import naming
from ..formats.documents.certificate import FORMATS, certificate_document, certificate_from_document
from ..formats.documents.files import read_document
from ..formats.documents.instance import instance_document
from ..formats.documents.json_text import as_object, check_format, json_text
from ..judge.certificates import Verification, verify
from ..model.certificate import Certificate
from ..model.instance import Instance
from .arguments import load_instance
from .console import BAD, GOOD, note


def verified(
    instance: Instance, path: str, plain: bool = False
) -> tuple[Certificate, Verification] | None:
    """None after saying why it is refused."""
    document = read_document(path)
    with naming(path):
        check_format(as_object(document, "the certificate", ["format"]), *FORMATS)
    # Whatever calls itself a certificate gets a verdict, however it is damaged.
    try:
        certificate = certificate_from_document(instance, document)
        result = verify_plainly(instance, document) if plain else verify(instance, certificate)
        if result:
            return certificate, result
    except InputError as error:
        result = Verification(fault=str(error))
    print(result)
    note(f"the instance was read as {instance.summary}; give verify the options that solve had")
    return None


def verify_plainly(instance: Instance, document: Any) -> Verification:
    """Hand `plain_checker` the instance as JSON text, and the certificate."""
    if instance.rows or instance.site_rows:
        # That text has no dropped rows, so the certificate must count without them too.
        certificate = certificate_from_document(instance, document)
        document = certificate_document(replace(instance, rows=None, site_rows=None), certificate)
    fields = plain_checker.parse(json_text(instance_document(instance)))
    problem = plain_checker.read_problem(fields)
    try:
        bound, radius = plain_checker.check(problem, plain_checker.parse(json_text(document)))
    except plain_checker.Invalid as fault:
        return Verification(fault=str(fault))
    return Verification(
        lower_bound=Radius(bound), radius=None if radius is None else Radius(radius)
    )


def run(arguments: Namespace) -> int:
    instance = load_instance(arguments)
    if not (found := verified(instance, arguments.certificate, arguments.plain)):
        return BAD
    report = found[1]._report()
    asked = {**instance._report().rows, "coordinates": None}
    rows = {"instance": instance.summary, **asked, **report.rows}
    print(Report(f"verified: {report.headline}", rows))
    return GOOD

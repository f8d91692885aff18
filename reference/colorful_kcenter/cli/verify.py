"""The command `verify`."""

from argparse import Namespace

from ..basics.errors import InputError
from ..basics.report import Report
from ..formats.documents.certificate import FORMATS, certificate_from_document
from ..formats.documents.files import read_document
from ..formats.documents.json_text import as_object, check_format
from ..formats.reading import naming
from ..judge.certificates import Verification, verify
from ..model.certificate import Certificate
from ..model.instance import Instance
from .arguments import load_instance
from .console import BAD, GOOD, note


def verified(instance: Instance, path: str) -> tuple[Certificate, Verification] | None:
    """None after saying why it is refused."""
    document = read_document(path)
    with naming(path):
        check_format(as_object(document, "the certificate", ["format"]), *FORMATS)
    # Whatever calls itself a certificate gets a verdict, however it is damaged.
    try:
        certificate = certificate_from_document(instance, document)
        if result := verify(instance, certificate):
            return certificate, result
    except InputError as error:
        result = Verification(fault=str(error))
    print(result)
    note(f"the instance was read as {instance.summary}; give verify the options that solve had")
    return None


def run(arguments: Namespace) -> int:
    instance = load_instance(arguments)
    if not (found := verified(instance, arguments.certificate)):
        return BAD
    report = found[1]._report()
    asked = {**instance._report().rows, "coordinates": None}
    rows = {"instance": instance.summary, **asked, **report.rows}
    print(Report(f"verified: {report.headline}", rows))
    return GOOD

"""The command `verify`."""

from argparse import Namespace

from ..basics.errors import InputError
from ..basics.words import gap, printable
from ..formats.documents.certificate import FORMATS, certificate_from_document
from ..formats.documents.files import read_document
from ..formats.documents.json_text import as_object, check_format
from ..formats.reading import naming
from ..judge.certificates import Verification, verify
from .arguments import load_instance
from .console import BAD, GOOD, fields, note
from .report import describe


def run(arguments: Namespace) -> int:
    instance, document = load_instance(arguments), read_document(arguments.certificate)
    with naming(arguments.certificate):
        check_format(as_object(document, "the certificate", ["format"]), *FORMATS)
    # Whatever calls itself a certificate gets a verdict, however it is damaged.
    try:
        result = verify(instance, certificate_from_document(instance, document))
    except InputError as error:
        result = Verification(fault=str(error))
    if not result:
        print(f"refused: {printable(result.fault)}")
        note(
            f"the instance was read as {describe(instance)}; give verify the options that solve had"
        )
        return BAD
    if result.radius is None:
        headline = f"verified: the optimum is at least {result.lower_bound}"
        centers = "more than k, so they bound nothing"
    else:
        headline = f"verified: radius {result.radius}, {gap(result.radius, result.lower_bound)}"
        centers = f"meet every requirement at radius {result.radius}"
    bound = f"{result.lower_bound}, proven for k centers"
    print(
        fields(headline, {"instance": describe(instance), "centers": centers, "lower bound": bound})
    )
    return GOOD

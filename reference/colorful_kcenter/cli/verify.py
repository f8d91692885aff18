"""The command `verify`."""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from .. import plain_checker
from ..basics.errors import InputError
from ..basics.numbers import decimal_text
from ..basics.radius import Radius
from ..basics.report import Report
from ..formats.decoding import naming
from ..formats.documents.certificate import FORMATS, certificate_document, certificate_from_document
from ..formats.documents.files import read_document
from ..formats.documents.json_text import as_object, check_format, json_text
from ..judge.certificates import Verification, verify
from ..model.asked import allowance, summary
from ..model.certificate import Certificate
from ..model.document import instance_document
from ..model.instance import Instance
from ..model.question import Question
from .console import BAD, GOOD, note
from .loading import read_input
from .questions import EACH_K, Asked


def verified(
    instance: Instance, path: str, asked: Asked, plain: bool = False
) -> tuple[Certificate, Verification] | None:
    """None after saying why it is refused."""
    document = read_document(path)
    with naming(path):
        check_format(as_object(document, "the certificate", ["format"]), *FORMATS)
    # Whatever calls itself a certificate gets a verdict, however it is damaged.
    try:
        certificate = certificate_from_document(instance, document)
        _check_asked(certificate.question, asked)
        result = verify_plainly(instance, document) if plain else verify(instance, certificate)
        if result:
            return certificate, result
    except InputError as error:
        result = Verification(fault=str(error))
    print(result)
    read_as = summary(instance, asked.find)
    note(f"the instance was read as {read_as}; give verify the options that solve had")
    return None


def verify_plainly(instance: Instance, document: Any) -> Verification:
    """Hand `plain_checker` the instance as JSON text, and the certificate."""
    if instance.rows or instance.site_rows:
        # That text has no dropped rows, so the certificate must count without them too.
        certificate = certificate_from_document(instance, document)
        document = certificate_document(replace(instance, rows=None, site_rows=None), certificate)
    fields = plain_checker.parse(json_text(instance_document(replace(instance, radius=None))))
    problem = plain_checker.read_problem(fields)
    try:
        parsed = plain_checker.parse(json_text(document))
        if plain_checker.has_given_radius(parsed):
            find, squared, best, achieved = plain_checker.check_question(problem, parsed)
            return Verification(question=Question(find, Radius(squared), best), achieved=achieved)
        bound, radius = plain_checker.check(problem, parsed)
    except plain_checker.Invalid as fault:
        return Verification(fault=str(fault))
    return Verification(
        lower_bound=Radius(bound), radius=None if radius is None else Radius(radius)
    )


def _check_asked(question: Question | None, asked: Asked) -> None:
    """A true answer to another question must not pass for one to this."""
    own = (question.find, question.radius) if question else ("radius", None)
    if own != (asked.find, asked.radius):
        exact = question.radius.rational if question else None
        radius = f" --radius {own[1] if exact is None else decimal_text(exact)}" if question else ""
        raise InputError(f"the certificate answers another question: --find {own[0]}{radius}")


def run(arguments: Namespace) -> int:
    asked = Asked.of(arguments)
    if asked.ks and EACH_K not in arguments.certificate:
        raise InputError(f"a sweep has a certificate for each k; put {EACH_K} in their path")
    instance, doubts = read_input(arguments, asked)
    asked = asked.about(instance)
    for k in asked.ks or [instance.k]:
        own, path = replace(instance, k=k), asked.path_for(arguments.certificate, k)
        if not (found := verified(own, path, asked, arguments.plain)):
            return BAD
        report = replace(found[1], allowance=allowance(own, asked.find))._report()
        given = {**own._report().rows, "coordinates": None}
        given |= {"to cover": None} if asked.find == "share" else {}
        rows = {"instance": summary(own, asked.find), **given, **report.rows}
        print(doubts.in_report(Report(f"verified: {report.headline}", rows)))
    return GOOD

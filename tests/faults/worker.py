"""Solve some jobs with a fault planted, and print each certificate with the word of `verify`.

It reads its order as JSON. With no fault, it also prints which lines each job reaches.
"""

import itertools
import json
import resource
import sys
import time
import warnings

from tests.faults.planting import plant

_MOST_BYTES = 2 << 30


def lines_reached(folders):
    reached = set()

    def on_line(frame, event, argument):
        reached.add((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    sys.settrace(
        lambda frame, *_: on_line if frame.f_code.co_filename.startswith(folders) else None
    )
    return reached


def claim_for(job):
    """`solve` would hide a certificate that `verify` refuses, so this listens between the two."""
    from colorful_kcenter import solve, verify
    from colorful_kcenter.formats.documents.certificate import certificate_document
    from colorful_kcenter.formats.documents.json_text import json_text, parse_json
    from colorful_kcenter.formats.load import instance_from_document

    claim = {}

    def listener(instance, certificate):
        result = verify(instance, certificate)
        claim.update(accepted=result.valid, centers=list(certificate.centers))
        claim["bound"] = str(certificate.lower_bound.squared)
        claim["radius"] = None if result.radius is None else str(result.radius.squared)
        if result:
            claim["certificate"] = json_text(certificate_document(instance, certificate))
        return result

    sys.modules[solve.__module__].verify = listener
    # A clock that counts its readings, so that a time limit ends each run at the same step.
    time.monotonic = itertools.count(0, 0.01).__next__
    try:
        solve(instance_from_document(parse_json(job["instance"])), **job["options"])
    except Exception as error:
        claim["error"] = type(error).__name__
    return claim


def main():
    order = json.load(sys.stdin)
    resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (order["seconds"], order["seconds"]))
    warnings.simplefilter("ignore")
    if order["fault"]:
        plant(*order["fault"])
    for job in order["jobs"]:
        start = time.process_time()
        claim = claim_for(job)
        claim["seconds"] = time.process_time() - start
        if order["watched"]:
            reached = lines_reached(tuple(order["watched"]))
            claim["repeats"] = claim_for(job).get("certificate") == claim.get("certificate")
            sys.settrace(None)
            claim["lines"] = sorted(reached)
        print(json.dumps(claim), flush=True)


if __name__ == "__main__":
    main()

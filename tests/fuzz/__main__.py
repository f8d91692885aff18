"""Coverage-guided fuzzing of the readers. `nox -s fuzz -- --help` has the options."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

FINDINGS = Path(__file__).with_name("findings")
_CAPS = ["-rss_limit_mb=2048", "-timeout=30", "-max_len=4096", "-print_final_stats=1"]


def fuzz(reader, seconds):
    import atheris

    with atheris.instrument_imports(include=["colorful_kcenter"]):
        from tests.fuzz.readers import run, samples

    FINDINGS.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as corpus:
        for number, sample in enumerate(samples(reader)):
            Path(corpus, str(number)).write_bytes(sample)
        options = [f"-max_total_time={seconds}", f"-artifact_prefix={FINDINGS}/{reader}."]
        atheris.Setup([sys.argv[0], corpus, *_CAPS, *options], lambda data: run(reader, data))
        atheris.Fuzz()


def main():
    parser = argparse.ArgumentParser(prog="nox -s fuzz --")
    parser.add_argument("readers", nargs="*", help="default: all")
    parser.add_argument("--seconds", type=int, default=600, help="for each reader")
    parser.add_argument("--here", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.here:
        fuzz(arguments.readers[0], arguments.seconds)

    from tests.fuzz.readers import READERS

    failed = False
    for reader in arguments.readers or READERS:
        # libFuzzer ends the process that it runs in.
        command = [sys.executable, "-m", __package__, reader, "--here"]
        command += ["--seconds", str(arguments.seconds)]
        result = subprocess.run(command, capture_output=True, text=True, errors="replace")
        if result.returncode:
            print(f"{reader}: FAILED; the input is in {FINDINGS}", result.stdout[-3000:], sep="\n")
        else:
            summary = [line for line in result.stderr.splitlines() if line.startswith("Done ")]
            print(f"{reader}:", *summary, flush=True)
        failed |= bool(result.returncode)
    sys.exit(failed)


if __name__ == "__main__":
    main()

"""The commands that are measured."""

import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks.usage import BenchmarkError, Contender

ISBD2LRM = Path(sys.executable).with_name("isbd2lrm")
_HERE = Path(__file__).parent
_PYBIBFRAME = _HERE / ".pybibframe"
# It cannot write RDF with a later rdflib, which in turn needs the older setuptools.
_PYBIBFRAME_PACKAGES = ("pybibframe==1.1.4", "rdflib==5.0.0", "setuptools<80")


def bare_read(files: Sequence[Path], folder: Path, turn: float) -> Contender:
    """It prints the number of records that pymarc reads."""
    return Contender([sys.executable, "-P", _HERE / "bare_read.py", *files], folder, turn)


def load(verb: str, files: Sequence[Path], folder: Path, *options: str, turn: float = 1.0) -> Contender:
    """`isbd2lrm migrate` or `update`, with its catalogue in `folder`."""
    return Contender([ISBD2LRM, verb, *files, "--output", folder / "catalogue", *options], folder, turn)


def pybibframe(marcxml: Path, folder: Path) -> Contender:
    """pybibframe's conversion to Turtle. The first call installs it, in an environment of its own."""
    if not (_PYBIBFRAME / "bin/marc2bf").exists():
        _install_pybibframe()
    outputs: list[str | Path] = ["--out", folder / "versa.json", "--rdfttl", folder / "bibframe.ttl"]
    return Contender([_PYBIBFRAME / "bin/marc2bf", *outputs, marcxml], folder)


def _install_pybibframe() -> None:
    pip = [str(_PYBIBFRAME / "bin/pip"), "install", "--quiet", "--disable-pip-version-check"]
    for command in ([sys.executable, "-m", "venv", str(_PYBIBFRAME)], [*pip, *_PYBIBFRAME_PACKAGES]):
        if subprocess.run(command, stdout=sys.stderr).returncode:
            shutil.rmtree(_PYBIBFRAME, ignore_errors=True)
            raise BenchmarkError("pybibframe could not be installed; --no-pybibframe leaves it out")

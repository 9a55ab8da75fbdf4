"""The command line. Commands import what they need when they run, so that `--help` is quick."""

import gc
import io
import json
import logging
import os
import signal
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from typing import Annotated, Any

import typer

from pipeline.errors import Failure, UsageError, note, unexpected
from pipeline.tuning import tune_process

app = typer.Typer(
    help="Migrate ISBD descriptions (MARC 21, UNIMARC) to IFLA LRM entities, as Parquet and N-Triples.",
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
_INTERRUPTED = 130  # what Typer makes of Ctrl-C
_BEAM = "Options after -- go to Beam, such as: -- --runner DirectRunner"
_FILE_SYSTEMS = "Options after -- go to Beam's file systems, for a DIR that is a URL."

Inputs = Annotated[
    list[str] | None,
    typer.Argument(metavar="INPUT", help="Files, folders, globs, or URLs of a Beam file system."),
]
Folder = Annotated[str, typer.Argument(metavar="DIR", help="The catalogue's folder.")]
Output = Annotated[str, typer.Option("--output", "-o", metavar="DIR", help="The catalogue's folder.")]
ConfigFile = Annotated[
    str | None, typer.Option(metavar="FILE", help="A TOML file of settings; flags outrank it.")
]
Source = Annotated[str | None, typer.Option(metavar="NAME", help="The system whose record ids these are.")]
BaseIri = Annotated[str | None, typer.Option(metavar="IRI", help="What the IRIs of entities start with.")]
Profiles = Annotated[str | None, typer.Option(metavar="LIST", help="Some of lrm,isbd,isbdm,rda,frbr.")]
Workers = Annotated[
    int | None, typer.Option(metavar="N", help="Local worker processes; by default, one a core.")
]
MaxRejects = Annotated[str | None, typer.Option(metavar="N|N%", help="Fail if more records are rejected.")]
Format = Annotated[str | None, typer.Option(metavar="NAME", help="The file format, if it is not recognised.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="The character set, if it is ambiguous.")]
Flavour = Annotated[str | None, typer.Option(metavar="NAME", help="marc21 or unimarc, if that is ambiguous.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print the summary as JSON.")]


@app.command(epilog=_BEAM)
def migrate(
    context: typer.Context,
    output: Output,
    inputs: Inputs = None,
    limit: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Try only the first N records.")
    ] = None,
    config: ConfigFile = None,
    source: Source = None,
    base_iri: BaseIri = None,
    profiles: Profiles = None,
    workers: Workers = None,
    max_rejects: MaxRejects = None,
    format: Format = None,
    encoding: Encoding = None,
    flavour: Flavour = None,
    as_json: AsJson = False,
) -> None:
    """Load catalogue dumps into a new folder."""
    _load(context, limit=limit)


@app.command(epilog=_BEAM)
def update(
    context: typer.Context,
    output: Output,
    inputs: Inputs = None,
    deletes: Annotated[
        list[str] | None, typer.Option(metavar="FILE", help="A list or CSV file of record ids to delete.")
    ] = None,
    full: Annotated[
        bool, typer.Option("--full", help="The input is a complete dump: delete the records that it lacks.")
    ] = False,
    max_deletions: Annotated[
        str | None, typer.Option(metavar="N|N%", help="Fail if --full would delete more records.")
    ] = None,
    changes_only: Annotated[
        bool, typer.Option("--changes-only", help="Write the changed triples, but not all N-Triples.")
    ] = False,
    config: ConfigFile = None,
    source: Source = None,
    base_iri: BaseIri = None,
    profiles: Profiles = None,
    workers: Workers = None,
    max_rejects: MaxRejects = None,
    format: Format = None,
    encoding: Encoding = None,
    flavour: Flavour = None,
    as_json: AsJson = False,
) -> None:
    """Apply new, changed and deleted records to a catalogue."""
    _load(context, update=True, deletes=deletes or [], full=full, changes_only=changes_only)


@app.command(epilog=_FILE_SYSTEMS)
def verify(
    context: typer.Context,
    folder: Folder,
    list_all: Annotated[
        bool, typer.Option("--all", help="List every finding, not a few of each kind.")
    ] = False,
) -> int:
    """Check the committed load: its files, counts, triples, links and constraints."""
    from pipeline.catalogue import Catalogue
    from pipeline.verify.run import verify_catalogue

    _tell_file_systems(context)
    return 0 if verify_catalogue(Catalogue.at(folder), list_all=list_all) else 1


@app.command(epilog=_FILE_SYSTEMS)
def show(
    context: typer.Context,
    folder: Folder,
    identifier: Annotated[str, typer.Argument(metavar="ID", help="A record id, an IRI or an ISBN.")],
    source: Source = None,
    why: Annotated[
        bool, typer.Option("--why", help="Add the field and rule behind each value, link and cluster.")
    ] = False,
    format: Annotated[str, typer.Option(metavar="NAME", help="text, turtle or json-ld.")] = "text",
) -> None:
    """Show a record or entity, with the tree of its Work."""
    from pipeline.show.command import run_show

    _tell_file_systems(context)
    run_show(folder, identifier, source, why, format)


@app.command(epilog=_FILE_SYSTEMS)
def rollback(context: typer.Context, folder: Folder) -> None:
    """Return to the load before the committed one."""
    from pipeline.catalogue import Catalogue
    from pipeline.rollback import roll_back

    _tell_file_systems(context)
    undone, current = roll_back(Catalogue.at(folder))
    print(f"Load {undone} is undone; the catalogue is load {current} again.")


def _tell_file_systems(context: typer.Context) -> None:
    if context.obj:
        from pipeline.runners import parse_options

        parse_options(context.obj)


def _load(context: typer.Context, **manner: Any) -> None:
    from pipeline import summary
    from pipeline.catalogue import Catalogue
    from pipeline.config import Config, read_config

    given = context.params
    config = read_config(given["config"], {name: given.get(name) for name in Config.model_fields})
    config = config.model_copy(update={"beam_options": [*config.beam_options, *context.obj]})
    if not (given["inputs"] or config.oai.url or manner.get("update")):
        raise UsageError("name the files to migrate, as in: isbd2lrm migrate dump.mrc --output DIR")
    if manner.get("full") and not (given["inputs"] or config.oai.url):
        raise UsageError(
            "--full needs the complete dump, as in: isbd2lrm update dump.mrc --full --output DIR"
        )

    from pipeline.load import run_load
    from pipeline.plan import Request

    manifest = run_load(Request(given["output"], config, list(given["inputs"] or ()), **manner))
    catalogue = Catalogue.at(given["output"])
    folder = catalogue.load_folder((manifest or catalogue.manifest())["load"])
    if given["as_json"]:
        print(json.dumps(summary.as_json(manifest, folder)))
    else:
        print(summary.as_text(manifest, folder))


def run(arguments: Sequence[str]) -> int:
    """Carry out a command and return its exit status."""
    own = list(arguments[: arguments.index("--")] if "--" in arguments else arguments)
    try:
        beam_options = list(arguments[len(own) + 1 :])
        status = app(own or ["--help"], "isbd2lrm", standalone_mode=False, obj=beam_options) or 0
        return _fail("interrupted", 1, own) if status == _INTERRUPTED else status
    except typer.TyperException as error:
        return _fail(error.format_message(), 2, own)
    except UsageError as error:
        return _fail(str(error), 2, own)
    except Failure as error:
        return _fail(str(error), 1, own)
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 1, own)


def _fail(message: str, status: int, arguments: list[str]) -> int:
    note(message)
    if "--json" in arguments:
        print(json.dumps({"status": "failed", "error": message}))
    return status


def main() -> None:
    tune_process()
    logging.getLogger().addHandler(logging.NullHandler())  # Beam's log is not for our users
    threading.excepthook = lambda _: None  # nor are its threads' last words, once a load has failed
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # a scheduler's way to say Ctrl-C
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal can show every script
    try:
        status = run(sys.argv[1:])
    except Exception as error:
        status = _fail(f"a fault in the program: {unexpected(error)}", 1, sys.argv)
    if status:
        # After a failure, Beam may leave threads that wait for ever. Workers end with this process.
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(status)
    gc.freeze()  # spares a last walk through every object

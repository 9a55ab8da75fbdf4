"""The `export` step as a Beam transform."""

from collections.abc import Iterable
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from transforms.engine.job import Job
from transforms.engine.task import Revision, Task
from transforms.engine.transform import PerBucket, Transform
from transforms.export import redirects
from transforms.export.ntriples import compress, distinct_lines
from transforms.export.profiles import ENTITY_TABLES, PROFILES, triples
from transforms.export.tallies import tally
from transforms.profiles.tables import STATEMENTS
from transforms.profiles.transform import profile_stages
from transforms.resolve.tables import TABLES
from transforms.seeds import SEEDS
from transforms.tables import ATTRIBUTES, ELEMENTS, REDIRECTS, REJECTS, RELATIONSHIPS, UNMAPPED, WARNINGS

EXPORTED = tuple(
    dict.fromkeys(
        [
            *ENTITY_TABLES,
            *TABLES,
            *STATEMENTS.values(),
            ATTRIBUTES,
            RELATIONSHIPS,
            UNMAPPED,
            WARNINGS,
            REJECTS,
        ]
    )
)


class ExportCatalogue(Transform):
    """Writes the tables and triples and, after a first load, the changes and redirects."""

    def __init__(self, job: Job) -> None:
        super().__init__()
        self._job = job

    def expand(self, entities: Any) -> Any:
        for restating in profile_stages(self._job):
            entities = entities | restating
        exported = entities | PerBucket(self._job, "export", _export)
        for stage in redirects.STAGES if self._job.previous else ():
            exported = exported | PerBucket(self._job, *stage)
        return exported


def _export(task: Task) -> None:
    job = task.job
    revision = task.revise([*EXPORTED, ELEMENTS], SEEDS)
    for tables in (revision.before, revision.after, revision.whole):
        del tables[ELEMENTS]  # it is stored, and gives no triples
    tally(task, revision.whole)
    if job.previous is None:
        task.store(REDIRECTS, REDIRECTS.table())
    else:
        _write_changes(task, revision, job.previous.profiles)
    for profile in () if job.changes_only else job.context.profiles:
        _write_triples(task, f"ntriples/{profile}", PROFILES[profile](revision.whole, job.context))
    task.finish({}, {})


def _write_changes(task: Task, revision: Revision, earlier_profiles: tuple[str, ...]) -> None:
    """Profiles are taken together, as one triple may belong to several."""
    context = task.job.context
    before = (
        revision.before if task.job.incremental else {each: task.stored_before(each) for each in EXPORTED}
    )
    old = distinct_lines(triples(profile, before, context) for profile in earlier_profiles)
    new = distinct_lines(triples(profile, revision.after, context) for profile in context.profiles)
    _write_triples(task, "changes/added", [new.filter(pc.invert(pc.is_in(new, old)))])
    _write_triples(task, "changes/removed", [old.filter(pc.invert(pc.is_in(old, new)))])
    for channel in ENTITY_TABLES:
        were, are = before[channel]["iri"], revision.after[channel]["iri"]
        kept = pc.sum(pc.is_in(are, were.combine_chunks())).as_py() or 0
        task.counts["entities_added"][channel.name] += len(are) - kept
        task.counts["entities_removed"][channel.name] += len(were) - kept


def _write_triples(task: Task, folder: str, parts: Iterable[pa.Array]) -> None:
    packed, count = compress(parts)
    if count or task.bucket == 0:
        task.write(f"{folder}/part-{task.bucket:02}.nt.gz", packed, count)

"""The stages that restate the catalogue's final rows. They are in the graph only if a profile needs them."""

from typing import Any

from transforms.engine.job import Job
from transforms.engine.task import Task
from transforms.engine.transform import PerBucket, run_step
from transforms.profiles import units
from transforms.profiles.catalogue import RESTATED, restate_catalogue
from transforms.profiles.tables import STATEMENTS
from transforms.seeds import SEEDS
from transforms.step import Context, Tables


def profile_stages(job: Job) -> list[Any]:
    if STATEMENTS.keys().isdisjoint(job.context.profiles):
        return []
    steps = units.STEPS if "isbdm" in job.context.profiles else ()
    return [
        PerBucket(job, "restate", _restate),
        *(run_step(job, step) for step in steps),
    ]


def _outputs(tables: Tables, context: Context) -> Tables:
    return {
        **restate_catalogue(tables, context),
        **(units.route_units(tables, context) if "isbdm" in context.profiles else {}),
    }


def _restate(task: Task) -> None:
    """Reads the rows that are on their way to export. It keeps no state."""
    job = task.job
    deltas = task.receive_all(RESTATED, SEEDS)
    removed = _outputs({channel: delta.removed for channel, delta in deltas.items()}, job.context)
    added = _outputs({channel: delta.added for channel, delta in deltas.items()}, job.context)
    task.finish(removed, added)

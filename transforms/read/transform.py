"""The `read` step as a Beam transform."""

import pickle
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

import apache_beam as beam

from transforms import storage
from transforms.engine.job import Job
from transforms.engine.task import Task
from transforms.engine.transform import Keyed, Transform, batch_memory, flat_map
from transforms.read.arrivals import Arrivals
from transforms.read.chunk import Chunk, ReadOptions, SkippedFile
from transforms.read.deletions import read_deletions
from transforms.read.files.cut import cut
from transforms.read.files.spool import Spooled
from transforms.read.parse import read_chunk
from transforms.record import InputError

_TRIAL_CHUNK_SIZE = 200_000


class Input(NamedTuple):
    """A file to load. Of two versions of a record with one date, that of the later input wins."""

    path: str
    named: bool = True  # if False, it was found in a folder and is skipped when it holds no records
    deletions: bool = False  # it lists the ids of records to delete


class ReadRecords(Transform):
    """Reads files into records. Each file is first cut into chunks, so that one file uses every worker."""

    def __init__(
        self,
        job: Job,
        inputs: Sequence[str | Input],
        *,
        format: str | None = None,
        encoding: str | None = None,
        flavour: str | None = None,
        limit: int | None = None,
    ) -> None:
        super().__init__()
        self._job, self._limit = job, limit
        self._inputs = [Input(each) if isinstance(each, str) else each for each in inputs]
        self._options = ReadOptions(format, encoding, flavour, job.context.rules)

    def expand(self, pipeline: Any) -> Any:
        job, options = self._job, self._options
        if self._limit is not None:
            trial = partial(_read_first, job, self._inputs, options)
            return pipeline | beam.Create([self._limit]) | "read" >> flat_map(trial)
        return (
            pipeline
            | beam.Create([(_START, None), *enumerate(self._inputs)], reshuffle=False).with_output_types(
                Keyed
            )
            | "spread files" >> beam.GroupByKey()
            | "cut" >> flat_map(partial(_cut_file, job, options))
            | "spread chunks" >> beam.GroupByKey()
            | "read" >> flat_map(partial(_read_chunk, job, options))
        )


_START = -1  # stands for no file: it starts every bucket, also in a load without input
_CHUNKS_PER_INPUT = 1 << 32


def _cut_file(job: Job, options: ReadOptions, group: tuple[int, Any]) -> Iterator[Keyed]:
    number, (each, *_) = group
    if number == _START or each.deletions:
        yield number * _CHUNKS_PER_INPUT, each
        return
    task = Task(job, "cut", number)
    listing = f"{job.work}/chunks/{number}.headers"
    if not task.is_finished():
        spooled = [
            Spooled.of(chunk, f"{job.work}/chunks/{_chunk_name(number, index)}")
            for index, chunk in enumerate(_chunks(task, each, options, job.chunk_size))
        ]
        storage.write(listing, [pickle.dumps(spooled)])
        task.counts["tasks"]["read"] = len(spooled)
        task.finish({}, {})
    yield from enumerate(pickle.loads(storage.read(listing)), number * _CHUNKS_PER_INPUT)


def _read_chunk(job: Job, options: ReadOptions, group: tuple[int, Any]) -> Iterator[Keyed]:
    key, (part, *_) = group
    number, index = divmod(key, _CHUNKS_PER_INPUT)
    if number == _START:
        yield from _start_buckets(job)
        return
    task = Task(job, "read", _chunk_name(number, index))
    if not task.is_finished():
        with batch_memory():
            arrivals = Arrivals(task)
            if isinstance(part, Input):
                arrivals.add_deletions(number, part.path, read_deletions(storage.read(part.path), part.path))
            else:
                chunk = part.chunk()
                arrivals.add(number, chunk.file, chunk.format, read_chunk(chunk, options))
            task.finish({}, arrivals.tables())
        if isinstance(part, Spooled):
            part.discard()


def _read_first(job: Job, inputs: Sequence[Input], options: ReadOptions, limit: int) -> Iterator[Keyed]:
    """Read the first records of the inputs, and nothing after them."""
    task = Task(job, "read", "trial")
    arrivals = Arrivals(task)
    chunks = (
        (number, chunk)
        for number, each in enumerate(inputs)
        for chunk in _chunks(task, each, options, _TRIAL_CHUNK_SIZE)
    )
    for number, chunk in chunks:
        limit -= arrivals.add(number, chunk.file, chunk.format, islice(read_chunk(chunk, options), limit))
        if not limit:
            break
    task.finish({}, arrivals.tables())
    yield from _start_buckets(job)


def _chunk_name(number: int, index: int) -> str:
    """These names sort in the order of the input, which decides between versions of one date."""
    return f"{number:07}.{index:06}"


def _start_buckets(job: Job) -> Iterator[Keyed]:
    return ((bucket, None) for bucket in range(job.buckets))


def _chunks(task: Task, each: Input, options: ReadOptions, size: int) -> Iterator[Chunk]:
    try:
        stream = storage.open_stream(each.path)
    except OSError as error:
        raise InputError(f"{each.path}: {error.strerror or error}") from error
    with stream:
        for part in cut(stream, each.path, options, chunk_size=size, named=each.named):
            if isinstance(part, SkippedFile):
                task.lists["skipped_files"].append(part._asdict())
            else:
                yield part

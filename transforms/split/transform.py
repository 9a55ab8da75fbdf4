"""The `split` step as a Beam transform."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

import pyarrow as pa

from transforms.claims import Claims
from transforms.describe.transform import Described, DescribedBucket, Descriptions, not_described
from transforms.describe.unused import unused_subfields
from transforms.engine.transform import Keyed, Transform, flat_map
from transforms.resolve.mentions.rows import mention_rows
from transforms.split.rows import claim_rows
from transforms.split.split import split, split_all
from transforms.step import Channel, Context
from transforms.tables import UNMAPPED, WARNINGS


class SplitDescriptions(Transform):
    """Splits each description into claims about its Work, Expression, Manifestation and Items."""

    def expand(self, described: Any) -> Any:
        return described | "split" >> flat_map(_split_bucket)


def split_batches(descriptions: Descriptions, context: Context) -> dict[Channel, pa.Table]:
    """The rows that descriptions give to later steps."""
    parts: dict[Channel, list[pa.Table]] = defaultdict(list)
    parts[UNMAPPED].append(unused_subfields(descriptions.records, context.rules))
    for tables in map(partial(_tables, context), descriptions):  # each batch is freed before the next is made
        for channel, table in tables:
            parts[channel].append(table)
    return {channel: channel.concat(tables) for channel, tables in parts.items()}


def _tables(context: Context, batch: list[Described]) -> list[tuple[Channel, pa.Table]]:
    claims = _split_all(batch, context)
    return [*mention_rows(claims, context).items(), *claim_rows(batch, claims, context).items()]


def _split_all(batch: list[Described], context: Context) -> list[Claims]:
    try:
        return split_all([each[:3] for each in batch], context)
    except Exception:  # find the record that it came from
        return [_split(each, context) for each in batch]


def _split(described: Described, context: Context) -> Claims:
    try:
        return split(described.description, described.source, described.record_id, context)
    except Exception as error:  # one record must not fail a load of millions
        stand_in = not_described(error)
        described.description.warnings += stand_in.warnings
        return split(stand_in, described.source, described.record_id, context)


def _split_bucket(element: Keyed) -> Iterator[Keyed]:
    _, bucket = element
    if not isinstance(bucket, DescribedBucket):
        yield element
        return
    context = bucket.task.job.context
    before, after = split_batches(bucket.leaving, context), split_batches(bucket.entering, context)
    after[WARNINGS] = WARNINGS.concat([bucket.warnings, after.get(WARNINGS, WARNINGS.table())])
    bucket.task.finish(before, after)

"""The unit of work that spans records: a pure function over the rows that share a key.

Rows travel in *channels*, each keyed by one text column. A step gets all rows of some keys, from each
of its input channels, and returns rows for the channels of later steps. Two rules make results the
same for any number of buckets, and let an update recompute only the keys that it touches:

1. What a step returns for one key does not depend on which other keys it is given.
2. Nor does it depend on the order of the rows.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa

from mappings.loader import Rules

TEXT = pa.string()
TEXTS = pa.list_(TEXT)


@dataclass(frozen=True)
class Channel:
    """Rows on their way to one step. They are stored with the load, for the next update."""

    name: str
    key: str = field(compare=False)
    schema: pa.Schema = field(compare=False)
    public: bool = field(default=False, compare=False)  # stored as a table under parquet/
    lasting: bool = field(default=True, compare=False)  # False if each load keeps only its own rows
    counted: bool = field(default=False, compare=False)  # equal rows are merged by adding up `count`
    small: bool = field(default=False, compare=False)  # a public table that one file holds at any scale
    nested: bool = field(default=False, compare=False)  # its rows hold rows, so it is only ever a seed

    @cached_property
    def _empty(self) -> pa.Table:
        return self.schema.empty_table()

    def table(self, rows: Sequence[tuple[Any, ...]] = ()) -> pa.Table:
        """A table of rows whose values are in the order of the schema."""
        if not rows:
            return self._empty
        return pa.table(pa.array(rows, pa.struct(self.schema)).flatten(), schema=self.schema)

    def of(self, table: pa.Table, **sources: str | pa.Scalar | None) -> pa.Table:
        """Rows made from another table. A column comes from its namesake, a named column or a constant."""
        arrays = []
        for column in self.schema:
            source = sources.get(column.name, column.name)
            if isinstance(source, str):
                arrays.append(table[source].cast(column.type))
            elif source is None:
                arrays.append(pa.nulls(table.num_rows, column.type))
            else:
                arrays.append(pa.repeat(source, table.num_rows))
        return pa.table(arrays, schema=self.schema)

    def concat(self, tables: Iterable[pa.Table]) -> pa.Table:
        return pa.concat_tables(list(tables) or [self.table()])


def columns(**types: pa.DataType) -> pa.Schema:
    return pa.schema(types.items())


def rows(table: pa.Table, *names: str) -> Iterable[tuple[Any, ...]]:
    """The rows of a table as tuples of the named columns, or of all."""
    return zip(*(table[name].to_pylist() for name in names or table.column_names), strict=True)


def text_bytes(texts: pa.Array) -> tuple[np.ndarray, np.ndarray]:
    """The bytes in which the texts lie end to end, and where each starts and the last ends."""
    _, offsets, data = texts.buffers()
    return np.frombuffer(data, np.uint8), np.frombuffer(offsets, np.int32)[texts.offset :][: len(texts) + 1]


def distinct(table: pa.Table) -> pa.Table:
    return table.group_by(table.column_names, use_threads=False).aggregate([])


@dataclass(frozen=True)
class Override:
    """A cataloguer's ruling on the Works of some records."""

    action: str  # join or split
    records: tuple[tuple[str, str], ...]  # (source, record id)


@dataclass(frozen=True)
class Context:
    """All that results may depend on, besides the records."""

    base_iri: str = "https://example.org/catalogue/"
    rules: Rules = field(default_factory=Rules)
    profiles: tuple[str, ...] = ("lrm", "isbd")
    overrides: tuple[Override, ...] = ()
    isbdm_namespace: str = "http://iflastandards.info/ns/isbdm/elements/"
    isbdm_supertypes: bool = False


Tables = Mapping[Channel, pa.Table]


@dataclass(frozen=True)
class Step:
    """No other step has these inputs, and their keys are values of one kind."""

    name: str
    inputs: tuple[Channel, ...]
    run: Callable[[Tables, Context], Tables]


@dataclass(frozen=True)
class Seed:
    """A channel that travels in place of wider ones. Each row gives rows of theirs, in its own bucket."""

    channel: Channel
    grow: Callable[[pa.Table, Context], Tables]

"""Turns the descriptions and claims of records into rows."""

from collections.abc import Sequence
from functools import reduce
from operator import iadd
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from msgspec.structs import astuple

from mappings import lrm
from transforms.channels import (
    CLAIMED_ATTRIBUTES,
    CLAIMED_ELEMENTS,
    CLAIMED_ITEMS,
    CLAIMED_NAMES,
    CLAIMED_RELATIONSHIPS,
    CLAIMED_SUMMARIES,
    ENTITIES,
)
from transforms.claims import Claims
from transforms.describe.transform import Described
from transforms.description import Element
from transforms.profiles.tables import STATEMENTS
from transforms.split.dispositions import dispositions
from transforms.split.implied import STATED_ELEMENTS, claimed_attributes
from transforms.step import TEXT, Channel, Context, Tables
from transforms.tables import ATTRIBUTES, UNMAPPED, WARNINGS

_ORIGIN = ("source", "record_id", "owner")  # the last columns of every claim
_TOGETHER = 100  # records whose tuples, once joined into a list, are still in the cache when Arrow reads them
_NONE_IF_EMPTY = ("evidence", "script", "value_iri")


def claim_rows(described: Sequence[Described], claims: Sequence[Claims], context: Context) -> Tables:
    """What a record says of its own Manifestation is final; the rest waits for its nodes to be bound."""
    origins = [(each.source, each.record_id, each.manifestation) for each in claims]
    whose = pa.RecordBatch.from_struct_array(pa.array(origins, pa.struct([(name, TEXT) for name in _ORIGIN])))
    elements, implied = _elements(described, claims, whose, context)
    attributes = _stamped(CLAIMED_ATTRIBUTES, [each.attributes for each in claims], whose)
    own = pc.equal(attributes["subject"], attributes["owner"])
    entities = _stamped(CLAIMED_ITEMS, [each.entities for each in claims], whose)
    is_item = pc.equal(entities["entity"], lrm.ITEM)
    summaries = [
        (each.manifestation, each.source, each.record_id, *astuple(each.summary))
        for each in claims
        if each.summary
    ]
    warnings = [
        (each.file, each.offset, each.source, each.record_id, *problem)
        for each, made in zip(described, claims, strict=True)
        for problem in each.description.warnings + made.warnings
    ]
    unused = [(each.flavour, name, "", 1) for each in described for name in each.description.unused]
    is_restated = not STATEMENTS.keys().isdisjoint(context.profiles)
    return {
        STATED_ELEMENTS: elements,
        CLAIMED_ELEMENTS: CLAIMED_ELEMENTS.of(elements) if is_restated else CLAIMED_ELEMENTS.table(),
        ATTRIBUTES: attributes.drop_columns("owner").filter(own),
        CLAIMED_ATTRIBUTES: CLAIMED_ATTRIBUTES.concat([implied, attributes.filter(pc.invert(own))]),
        CLAIMED_RELATIONSHIPS: _stamped(
            CLAIMED_RELATIONSHIPS, [each.relationships for each in claims], whose
        ),
        CLAIMED_NAMES: _stamped(CLAIMED_NAMES, [each.names for each in claims], whose),
        CLAIMED_ITEMS: entities.filter(is_item),
        ENTITIES: entities.drop_columns("owner").filter(pc.invert(is_item)),
        CLAIMED_SUMMARIES: CLAIMED_SUMMARIES.table(summaries),
        UNMAPPED: UNMAPPED.table(unused),
        WARNINGS: WARNINGS.table(warnings),
    }


def _columns(fields: list[pa.Field], groups: list[list[Any]]) -> tuple[list[pa.Array], np.ndarray]:
    """The tuples of all records as columns, and for each tuple the position of its record."""
    kind, starts = pa.struct(fields), range(0, len(groups), _TOGETHER)
    chunks = [pa.array(reduce(iadd, groups[at : at + _TOGETHER], []), kind) for at in starts]
    return pa.concat_arrays(chunks).flatten(), np.repeat(np.arange(len(groups)), list(map(len, groups)))


def _stamped(channel: Channel, groups: list[list[Any]], whose: pa.RecordBatch) -> pa.Table:
    """Each record's rows, followed by the columns that say whose they are."""
    columns, records = _columns(list(channel.schema)[: -len(_ORIGIN)], groups)
    return pa.table([*columns, *whose.take(records).columns], schema=channel.schema)


def _elements(
    described: Sequence[Described], claims: Sequence[Claims], whose: pa.RecordBatch, context: Context
) -> tuple[pa.Table, pa.Table]:
    """The elements, and the attributes that they imply of Works and Expressions."""
    fields = list(STATED_ELEMENTS.schema)[: len(Element._fields)]
    columns, records = _columns(fields, [each.description.elements for each in described])
    columns = [
        pc.if_else(pc.equal(column, ""), None, column) if field.name in _NONE_IF_EMPTY else column
        for field, column in zip(fields, columns, strict=True)
    ]
    positions = (np.arange(len(records)) - np.searchsorted(records, np.arange(len(claims)))[records]).astype(
        np.int32
    )
    implies = np.array([each.implies_attributes for each in claims])[records]
    elements = pa.record_batch(
        [*columns, positions, *whose.take(records).columns, implies], schema=STATED_ELEMENTS.schema
    )
    nodes = {
        lrm.WORK: pa.array([each.summary and each.summary.work_iri for each in claims], TEXT),
        lrm.EXPRESSION: pa.array([each.summary and each.summary.expression_iri for each in claims], TEXT),
    }
    return pa.table(elements), claimed_attributes(elements, records, nodes, dispositions(context.rules))

"""Derives the attributes that only restate an element, for many records at once."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from mappings import lrm
from transforms.channels import CLAIMED_ATTRIBUTES
from transforms.split.dispositions import Dispositions, dispositions
from transforms.step import TEXT, Channel, Context, Seed, Tables
from transforms.tables import ATTRIBUTES, ELEMENTS

# `implies` is false for the elements of a record whose claims list all their attributes.
STATED_ELEMENTS = Channel(
    "stated_elements", ELEMENTS.key, ELEMENTS.schema.append(pa.field("implies", pa.bool_()))
)

_COPIED = ("value", "value_iri", "element", "field", "source", "record_id")


def claimed_attributes(
    elements: pa.RecordBatch, records: np.ndarray, nodes: dict[str, pa.Array], rules: Dispositions
) -> pa.Table:
    """Those of Works and Expressions. `nodes` has theirs by record, and `records` that of each element."""
    tables = []
    for entity, (attributes, positions) in _implied(elements, rules, *nodes).items():
        found = elements.select([*_COPIED, ELEMENTS.key]).take(positions)
        subjects = nodes[entity].take(records[positions.to_numpy()])
        tables.append(pa.table([subjects, attributes, *found.columns], schema=CLAIMED_ATTRIBUTES.schema))
    return CLAIMED_ATTRIBUTES.concat(tables)


def _rows_of_elements(elements: pa.Table, context: Context) -> Tables:
    """The elements, and the attributes that they give to their Manifestations."""
    rules, tables = dispositions(context.rules), []
    for batch in elements.to_batches():
        attributes, positions = _implied(batch, rules, lrm.MANIFESTATION)[lrm.MANIFESTATION]
        subjects, *found = batch.select([ELEMENTS.key, *_COPIED]).take(positions).columns
        tables.append(pa.table([subjects, attributes, *found], schema=ATTRIBUTES.schema))
    return {ELEMENTS: ELEMENTS.of(elements), ATTRIBUTES: ATTRIBUTES.concat(tables)}


def _implied(
    elements: pa.RecordBatch, rules: Dispositions, *entities: str
) -> dict[str, tuple[pa.Array, pa.Array]]:
    """For each entity, its attributes and the position of the element that gives each."""
    pairs = pc.binary_join_element_wise(
        elements["element"], elements["evidence"], " ", null_handling="replace"
    )
    pairs = pairs.dictionary_encode()
    targets = [rules.targets(*pair.partition(" ")[::2]).attributes for pair in pairs.dictionary.to_pylist()]
    implying = pc.if_else(elements["implies"], pairs.indices, None)
    found = {}
    for entity in entities:
        wanted = [[attribute for each, attribute in own if each == entity] for own in targets]
        attributes = pa.array(wanted, pa.list_(TEXT)).take(implying)
        found[entity] = attributes.flatten(), pc.list_parent_indices(attributes)
    return found


ELEMENT_SEED = Seed(STATED_ELEMENTS, _rows_of_elements)

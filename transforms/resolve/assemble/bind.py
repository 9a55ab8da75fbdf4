"""Replaces the placeholders in each record's claims by the IRIs that they were resolved to."""

from itertools import accumulate

import pyarrow as pa
import pyarrow.compute as pc

from mappings import lrm
from transforms.channels import (
    BINDINGS,
    CLAIMED_ATTRIBUTES,
    CLAIMED_ELEMENTS,
    CLAIMED_ITEMS,
    CLAIMED_NAMES,
    CLAIMED_RELATIONSHIPS,
    CLAIMED_SUMMARIES,
    ENTITIES,
    NAMES,
)
from transforms.claims import PLACEHOLDER
from transforms.profiles.records import Records, restate_records
from transforms.resolve.assemble.constraints import route
from transforms.resolve.frames import where
from transforms.step import TEXT, Channel, Context, Step, Tables, distinct, rows
from transforms.tables import ATTRIBUTES, ITEMS, MANIFESTATIONS, WARNINGS

_NODES = {
    CLAIMED_SUMMARIES: ("expression_iri", "work_iri"),
    CLAIMED_ATTRIBUTES: ("subject",),
    CLAIMED_RELATIONSHIPS: ("subject", "object"),
    CLAIMED_NAMES: ("entity",),
}


def _bind(tables: Tables, context: Context) -> Tables:
    described = tables[CLAIMED_SUMMARIES]["iri"].combine_chunks()
    iris = _looked_up(tables)

    def bound(channel: Channel) -> pa.Table:
        """The rows whose Manifestation is described and whose nodes all have IRIs."""
        table = tables[channel]
        keep = pc.is_in(table[channel.key], described)
        for name in _NODES.get(channel, ()):
            keep = pc.and_(keep, pc.is_valid(iris[channel, name]))
            table = table.set_column(table.column_names.index(name), name, iris[channel, name])
        return where(table, keep)

    related = bound(CLAIMED_RELATIONSHIPS)
    records = Records(
        bound(CLAIMED_SUMMARIES),
        tables[CLAIMED_ELEMENTS],
        bound(CLAIMED_ATTRIBUTES),
        where(related, pc.not_equal(related["subject"], related["object"])),
        bound(CLAIMED_NAMES),
        bound(CLAIMED_ITEMS),
    )
    return {
        MANIFESTATIONS: records.summaries,
        ATTRIBUTES: records.attributes.drop_columns("owner"),
        NAMES: records.names.drop_columns("owner"),
        ENTITIES: records.items.drop_columns("owner"),
        ITEMS: _items(records.items, records.relationships),
        WARNINGS: _orphan_holdings(tables[CLAIMED_ITEMS], described),
        **route(distinct(records.relationships.drop_columns("owner"))),
        **restate_records(records, context),
    }


def _looked_up(tables: Tables) -> dict[tuple[Channel, str], pa.ChunkedArray]:
    """Each column of nodes with IRIs for its placeholders, or null. All go through one look-up."""
    columns = {(channel, name): tables[channel][name] for channel, names in _NODES.items() for name in names}
    nodes = pa.chunked_array([chunk for column in columns.values() for chunk in column.chunks], TEXT)
    is_placeholder = pc.starts_with(nodes, PLACEHOLDER)
    bindings = tables[BINDINGS]
    positions = pc.index_in(nodes, bindings["node"].combine_chunks())
    iris = pc.if_else(is_placeholder, bindings["iri"].combine_chunks().take(positions), nodes)
    starts = accumulate(map(len, columns.values()), initial=0)
    return {
        place: iris.slice(start, len(column))
        for (place, column), start in zip(columns.items(), starts, strict=False)
    }


def _items(claimed: pa.Table, relationships: pa.Table) -> pa.Table:
    """One row for each Item, though a record and its holdings may both speak of it.

    The copy that a reproduction was made from exemplifies the original, not the record's Manifestation.
    """
    links = where(relationships, pc.equal(relationships["relationship"], lrm.IS_EXEMPLIFIED_BY))
    exemplifies = dict(sorted(rows(links, "object", "subject")))
    items = {
        iri: (iri, label, exemplifies.get(iri), *origin)
        for iri, label, *origin in sorted(rows(claimed, "iri", "label", "source", "record_id"), reverse=True)
    }
    return ITEMS.table(list(items.values()))


def _orphan_holdings(items: pa.Table, described: pa.Array) -> pa.Table:
    orphans = items.filter(pc.invert(pc.is_in(items["owner"], described)))
    return WARNINGS.table(
        [
            (None, None, source, record_id, "holdings-without-record", f"No record describes {owner}.")
            for source, record_id, owner in sorted(set(rows(orphans, "source", "record_id", "owner")))
        ]
    )


BIND = Step(
    "bind",
    (
        BINDINGS,
        CLAIMED_ELEMENTS,
        CLAIMED_SUMMARIES,
        CLAIMED_ATTRIBUTES,
        CLAIMED_RELATIONSHIPS,
        CLAIMED_NAMES,
        CLAIMED_ITEMS,
    ),
    _bind,
)

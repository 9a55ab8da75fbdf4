"""From a record to its ISBD description."""

from collections.abc import Iterable
from operator import itemgetter

from mappings import isbd
from mappings.loader import Rules
from transforms.describe.access import add_access_points
from transforms.describe.access.lexicon import lexicon
from transforms.describe.access.marc import readers
from transforms.describe.assembly import assembled
from transforms.describe.marc import MarcReader, marc_readers
from transforms.describe.order import order
from transforms.describe.rdf import add_rdf
from transforms.describe.text import add_text
from transforms.description import Description, Span
from transforms.holdings import are_holdings
from transforms.record import Flavour, Problem, Record
from transforms.stages import Stages, run_stages


def describe(record: Record, rules: Rules) -> Description:
    """The record's ISBD elements, coded data and access points. Odd data gives warnings, never an error."""
    return describe_all([record], rules)[0]


def describe_all(records: Iterable[Record], rules: Rules) -> list[Description]:
    """The same for several records, which is faster because each stage runs over all of them in turn."""
    descriptions: list[Description] = []
    of_elements, of_access, words, ranking = marc_readers(rules), readers(rules), lexicon(rules), order(rules)

    def stages(record: Record) -> Stages:
        descriptions.append(description := Description())
        given = dict(reversed(record.fields))
        yield from _add_elements(record, given, description, of_elements.get(record.flavour), rules)
        yield
        yield from add_access_points(record, given, description, of_access.get(record.flavour), words)
        description.elements = assembled(description.elements, ranking)

    run_stages(map(stages, records))
    return descriptions


def _add_elements(
    record: Record, given: dict[str, str], description: Description, reader: MarcReader | None, rules: Rules
) -> Stages:
    is_bibliographic = not are_holdings(record.flavour, record.leader, given)
    if reader:
        if is_bibliographic:
            yield from reader.add_elements(record, given, description)
    elif record.flavour == Flavour.ISBD_TEXT:
        add_text(record, description, rules)
    else:
        add_rdf(record, description, rules)
    if is_bibliographic and isbd.TITLE_PROPER not in map(itemgetter(0), description.elements):
        description.warnings.append(Problem("no-title", "The record has no title proper."))
    if len(description.dates) > 1:
        description.dates.sort(key=_precedence)


def _precedence(date: Span) -> tuple[bool, int, str, str]:
    """The earliest date of publication or production comes first, whatever the order of the fields."""
    return (
        not date.evidence.startswith(("publication", "production")),
        date.begin or 0,
        date.label,
        date.evidence,
    )

"""Joins the forms of an access point in several scripts: 880 fields, and UNIMARC's repeated fields."""

import re
from collections.abc import Container, Sequence
from typing import TypeVar

from msgspec.structs import replace

from transforms.description import Agent, Citation, Contribution, Element, Link, Subject, Title, TitleKind
from transforms.record import SUBFIELD, Flavour, Record
from transforms.text import script_of

T = TypeVar("T")
_MARC21_LINKAGE = re.compile(SUBFIELD + r"6\W*(\w{3})-(\d+)")
_UNIMARC_LINKAGE = re.compile(SUBFIELD + r"6a(\d\d)")
_READ = ("", "")


def other_forms(record: Record, tags: Container[str]) -> tuple[list[tuple[str, str]], dict[int, list[str]]]:
    """The fields, and by position the data of their other forms. An 880 with no partner gets its own tag."""
    if record.flavour == Flavour.MARC21:
        if "880" not in tags:
            return record.fields, {}
        linked = [
            (tag == "880", (match[1] if tag == "880" else tag, int(match[2][:4])), position)
            for position, (tag, data) in enumerate(record.fields)
            if (match := _MARC21_LINKAGE.search(data))
        ]
    else:
        linked = [
            (script_of(data) != "Latn", (tag, int(match[1])), position)
            for position, (tag, data) in enumerate(record.fields)
            if (match := _UNIMARC_LINKAGE.search(data))
        ]
    fields = list(record.fields)
    partners: dict[tuple[str, int], int] = {}
    forms: dict[int, list[str]] = {}
    for _, (tag, occurrence), position in sorted(linked, key=lambda link: (link[0], fields[link[2]])):
        data = fields[position][1]
        partner = partners.setdefault((tag, occurrence), position) if occurrence else position
        if partner == position:
            fields[position] = (tag, data)
        else:
            fields[position] = _READ
            forms.setdefault(partner, []).append(data)
    return fields, forms


def with_other_form(found: Sequence[T], others: Sequence[T]) -> list[T]:
    """What a field gave, with what its form in another script gave."""
    if not found:
        return list(others)
    joined: list[object] = list(found)
    for position, other in enumerate(others):
        if isinstance(other, Title):
            joined.append(_marked(other))
        elif isinstance(other, Element):
            joined.append(other._replace(script=script_of(other.value)))
        elif position < len(found):
            joined[position] = _joined(found[position], other)
    return joined  # type: ignore[return-value]


def mark_further_titles(titles: list[Title]) -> None:
    """The title proper is repeated only for other scripts, though not always with a link between them."""
    proper = [title for title in titles if title.kind == TitleKind.PROPER and not title.script]
    if len(proper) > 1:
        for title in sorted(proper, key=lambda title: (script_of(title.text) != "Latn", title))[1:]:
            titles.remove(title)
            titles.append(_marked(title))


def _joined(one: object, other: object) -> object:
    if isinstance(one, Contribution) and isinstance(other, Contribution):
        return replace(one, agent=_agent(one.agent, other.agent))
    if isinstance(one, Link) and isinstance(other, Link):
        return replace(one, target=_citation(one.target, other.target))
    if isinstance(one, Subject) and isinstance(other, Subject):
        if one.agent and other.agent:
            return replace(one, agent=_agent(one.agent, other.agent))
        if one.work and other.work:
            return replace(one, work=_citation(one.work, other.work))
        if one.label != other.label:
            return replace(one, other_scripts=(*one.other_scripts, other.label))
    return one


def _marked(title: Title) -> Title:
    return replace(title, script=script_of(title.text))


def _agent(one: Agent, other: Agent) -> Agent:
    return one if one.label == other.label else replace(one, other_scripts=(*one.other_scripts, other))


def _citation(one: Citation, other: Citation) -> Citation:
    creator = _agent(one.creator, other.creator) if one.creator and other.creator else one.creator
    return replace(one, titles=(*one.titles, *map(_marked, other.titles)), creator=creator)

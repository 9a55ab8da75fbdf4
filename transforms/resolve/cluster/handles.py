"""The second step: where clusters of different blocks have a handle in common, answers or ties them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import msgspec
import pyarrow.compute as pc

from transforms.resolve import channels
from transforms.resolve.compare.names import scheme_of
from transforms.resolve.entities.review import near_miss_rows
from transforms.resolve.facts import (
    OTHER_FORMAT,
    SERIAL_KIND,
    UNKNOWN_KIND,
    Profile,
    Purpose,
    Rule,
    unpack_profile,
)
from transforms.resolve.frames import repeated
from transforms.resolve.mentions.findings import SERIES_HANDLE, TITLE_HANDLE
from transforms.step import Context, Tables, rows

# A handle that more records offer, or that would tie more clusters, is a placeholder or a mistake.
_MOST_SHARING = 12
_MOST_NAMES = 50  # of one agent, in all its transliterations
_BIRTH_DOUBT = 2  # years
_BY_TITLE = (TITLE_HANDLE, SERIES_HANDLE)
_RANKS = {"isbn": 2, "issn": 2, "title": 3, "series": 4}  # after any record number
_UNDESCRIBED = 5


class _Offer(msgspec.Struct, gc=False):
    cluster: str
    owner: str
    profile: Profile


class _Call(msgspec.Struct, gc=False):
    cluster: str
    citation: str
    profile: Profile
    weight: int


def match_handles(tables: Tables, context: Context) -> Tables:
    calls, offers = tables[channels.CALLS], tables[channels.OFFERS]
    offers = offers.filter(pc.is_in(offers["handle"], calls["handle"].combine_chunks()))
    is_met = pc.or_(
        pc.is_in(calls["handle"], offers["handle"].combine_chunks()), repeated(calls["handle"], 2)
    )
    offered: dict[str, list[_Offer]] = defaultdict(list)
    for handle, cluster, profile, owner in rows(
        offers.filter(pc.invert(repeated(offers["handle"], _MOST_SHARING + 1)))
    ):
        offered[handle].append(_Offer(cluster, owner, unpack_profile(profile)))
    called: dict[str, dict[str, list[_Call]]] = defaultdict(lambda: defaultdict(list))
    for handle, purpose, cluster, citation, profile, count in rows(calls.filter(is_met)):
        called[handle][purpose].append(_Call(cluster, citation, unpack_profile(profile), count))
    meeting = _Meeting()
    for handle, purposes in called.items():
        meeting.meet(handle, purposes, offered.get(handle, []))
    return {
        channels.ANSWERS: channels.ANSWERS.table(list(meeting.answers)),
        channels.TIES[0]: channels.TIES[0].table(list(meeting.ties)),
        channels.REASONS: channels.REASONS.table(list(meeting.reasons)),
    }


class _Meeting:
    """Collects what comes of each handle. Each row is sent once for each handle that gives it."""

    def __init__(self) -> None:
        self.answers: list[tuple[str, int, str, str, bool]] = []
        self.ties: list[tuple[str, str]] = []
        self.reasons: list[tuple[str, ...]] = []

    def meet(self, handle: str, calls: dict[str, list[_Call]], offers: list[_Offer]) -> None:
        for purpose, callers in calls.items():
            if purpose in (Purpose.CITES_WORK, Purpose.CITES_MANIFESTATION):
                self._answer(handle, callers, offers, purpose == Purpose.CITES_WORK)
            elif purpose == Purpose.SAME_WORK:
                self._link(handle, callers, offers)
            elif purpose == Purpose.OVERRIDE:
                self._tie(callers, Rule.OVERRIDE, handle.partition(":")[2])
            elif purpose == Purpose.AGENT:
                self._tie_namesakes(callers, None, handle)
            elif purpose == Purpose.CREATOR_AND_TITLE:
                self._tie_namesakes(callers, Rule.SAME_CREATOR, handle.rstrip("/"))
            elif purpose == Purpose.WORK_IDENTIFIER and Purpose.AGENT not in calls:
                self._tie_unless_at_odds(callers, Rule.IDENTIFIER, handle)
            elif purpose == Purpose.LEARNS:
                teachers = calls.get(Purpose.TEACHES, [])
                if len(_clusters(teachers)) == len(_clusters(callers)) == 1:
                    self._tie_unless_at_odds(teachers + callers, Rule.TAUGHT_TITLE, handle)

    def _answer(self, handle: str, callers: list[_Call], offers: list[_Offer], of_work: bool) -> None:
        scheme, answers = scheme_of(handle), set()
        if offers:
            for call in callers:
                if offer := _cited(handle, call.profile, offers):
                    target = offer.cluster if of_work else offer.owner
                    answers.add((call.citation, _RANKS.get(scheme, 1), target, handle, True))
        elif not handle.startswith(_BY_TITLE) and (of_work or scheme not in _RANKS):
            # No record has the number, so all that cite it share the entity that most of them mean.
            weights: Counter[str] = Counter()
            for call in callers:
                weights[call.cluster] += call.weight
            target = min(weights, key=lambda cluster: (-weights[cluster], cluster))
            answers = {(each.citation, _UNDESCRIBED, target, handle, False) for each in callers}
        self.answers += answers

    def _link(self, handle: str, callers: list[_Call], offers: list[_Offer]) -> None:
        """Another format, edition or translation is of the same Work."""
        own = _clusters(callers)
        targets = [offer for offer in offers if offer.cluster not in own and not offer.profile.apart]
        # A standard number that several Works bear is that of a set.
        if targets and (scheme_of(handle) not in _RANKS or len(_clusters(targets)) == 1):
            self._tie_unless_at_odds([*callers, *targets], Rule.LINK, handle)

    def _tie_unless_at_odds(self, ends: Sequence[_Call | _Offer], rule: str, handle: str) -> None:
        clusters = sorted(_clusters(ends))
        if len(clusters) < 2:
            return
        known = [end.profile for end in ends if end.profile.kind != UNKNOWN_KIND]
        if len(clusters) > _MOST_SHARING:
            objection = f"so many others do that it tells nothing ({len(clusters)} in all)"
        elif any(profile.kind == SERIAL_KIND for profile in known):
            return
        elif len({profile.kind for profile in known}) > 1:
            objection = "they are of different kinds, or one is an adaptation"
        elif len({tuple(word for word in each.parts.split() if word.isdigit()) for each in known}) > 1:
            objection = "they are different parts"
        else:
            self._tie(ends, rule, handle)
            return
        self.reasons += near_miss_rows(clusters[0], clusters[1], f"Both give {handle}, but {objection}.")

    def _tie_namesakes(self, callers: list[_Call], rule: str | None, handle: str) -> None:
        """An identifier that a person and a body bear, or persons born years apart, is wrong somewhere."""
        if len(_clusters(callers)) > _MOST_NAMES:
            return
        # A unit of a body is often given the identifier of the whole.
        wholes = tuple({f"{call.profile.parts}. " for call in callers if call.profile.parts})
        callers = [call for call in callers if not call.profile.parts.startswith(wholes)]
        births = [call.profile.year for call in callers if call.profile.year] or [0]
        if len({call.profile.kind for call in callers}) == 1 and max(births) - min(births) <= _BIRTH_DOUBT:
            self._tie(callers, rule, handle)

    def _tie(self, ends: Sequence[_Call | _Offer], rule: str | None, key: str) -> None:
        first, *others = sorted(_clusters(ends))
        for other in others:
            self.ties += [(first, other), (other, first)]
        if rule and others:
            self.reasons += [(cluster, "", rule, key) for cluster in (first, *others)]


def _clusters(ends: Iterable[_Call | _Offer]) -> set[str]:
    return {end.cluster for end in ends}


def _cited(handle: str, citation: Profile, offers: list[_Offer]) -> _Offer | None:
    """The record that a citation means, among those that offer its handle."""
    offers = [offer for offer in offers if offer.owner != citation.owner]
    if handle.startswith(_BY_TITLE):
        offers = [offer for offer in offers if _fits(citation, offer.profile, handle)]
        if handle.startswith(SERIES_HANDLE):
            offers = [offer for offer in offers if not offer.profile.online] or offers
        return offers[0] if len(offers) == 1 else None
    if scheme_of(handle) == "isbn":
        # The ISBN of a set is borne by its volumes too.
        offers = [offer for offer in offers if not offer.profile.parts] or offers
        if len({offer.profile.parts for offer in offers}) > 1:
            return None
    return min(offers, key=lambda offer: (offer.profile.online, offer.owner), default=None)


def _fits(citation: Profile, record: Profile, handle: str) -> bool:
    """Whether a record that has the cited creator and title agrees with the rest of the citation."""
    if handle.startswith(SERIES_HANDLE) and citation.kind != OTHER_FORMAT:
        return not (citation.issn and record.issn)
    if citation.year and citation.year != record.year:
        return False
    if citation.kind == OTHER_FORMAT:
        return citation.online != record.online
    return not citation.owner  # the citing record's own title names the Work, but not one edition of it

"""The values of one field or area on their way to becoming elements, and the punctuation between them."""

import re
from collections.abc import Iterable, Iterator

import msgspec

from transforms.describe.punctuation import trim
from transforms.describe.words import Lexicon

_SPACING = {"": " ", ".": ". ", ",": ", ", ":": " : ", ";": " ; ", "/": " / "}
_STOP = re.compile(r"[.?!] +(?=[\[\"«„]?(\w))")


class Piece(msgspec.Struct, gc=False):
    element: str  # empty while only its mark says what it is
    text: str
    field: str
    evidence: str = ""
    mark: str = ""  # the prescribed punctuation before it, without spaces
    plain: bool = False  # from ISBD text, where no subfield divides what punctuation does not
    before_mark: bool = False  # cut off before a mark, so that a stop at its end is no closing one
    is_faulty: bool = False  # a wrong number that the record does not give as one

    def part(self, element: str, text: str, mark: str = "") -> "Piece":
        """A further value from the same source."""
        return Piece(element, text, self.field, self.evidence, mark, self.plain)

    def mark_invalid(self) -> None:
        self.is_faulty = "invalid" not in self.evidence and "cancelled" not in self.evidence
        self.add_evidence("invalid")

    def add_evidence(self, word: str) -> None:
        if word not in self.evidence.split():
            self.evidence = f"{self.evidence} {word}".lstrip()


def marks(signs: str) -> re.Pattern[str]:
    """The pattern of these signs as prescribed punctuation, which has a space on either side."""
    return re.compile(f" ([{re.escape(signs)}]) +")


def divided(piece: Piece, pattern: re.Pattern[str]) -> list[Piece]:
    """The piece cut at each mark outside parentheses. The mark is the pattern's first group."""
    text, start, pieces = piece.text, 0, [piece]
    for match in pattern.finditer(text):
        if match.start() > start and not in_parentheses(text, match.start()):
            pieces[-1].text, pieces[-1].before_mark = text[start : match.start()], True
            start = match.end()
            pieces.append(piece.part("", text[start:], match[1]))
    return pieces


def tokens(pieces: Iterable[Piece], pattern: re.Pattern[str]) -> list[Piece]:
    found = []
    for piece in pieces:
        if pattern.search(piece.text):
            found += divided(piece, pattern)
        else:
            found.append(piece)
    return found


def in_parentheses(text: str, at: int) -> bool:
    return text.rfind("(", 0, at) > text.rfind(")", 0, at) and text.find(")", at) > 0


def drop_parentheses(pieces: list[Piece]) -> None:
    """Take off one pair of parentheses that encloses all the pieces."""
    if pieces and pieces[0].text.startswith("("):
        text = " ".join(piece.text for piece in pieces).rstrip(". ")
        if pieces[-1].text.rstrip(". ").endswith(")") and len(enclosed_groups(text)) == 1:
            pieces[-1].text = pieces[-1].text.rstrip(". ")[:-1]
            pieces[-1].before_mark = True
            pieces[0].text = pieces[0].text[1:]


def enclosed_groups(text: str) -> list[str]:
    """The groups of a text such as "(one) (two (2))", with their parentheses; none if more stands outside."""
    groups, depth, start = [], 0, 0
    for at, character in enumerate(text):
        if character == "(":
            start, depth = start if depth else at, depth + 1
        elif character == ")" and depth:
            depth -= 1
            groups += [] if depth else [text[start : at + 1]]
        elif not depth and character not in " .":
            return []
    return [] if depth else groups


def rejoin(piece: Piece, rest: Piece) -> None:
    """Undo a cut at what turned out to be no prescribed punctuation."""
    piece.text = f"{piece.text.rstrip()}{_spaced(rest.mark)}{rest.text}"
    piece.before_mark = rest.before_mark


def sentences(text: str, lexicon: Lexicon) -> Iterator[str]:
    """The text cut at each stop that ends no abbreviation and comes before a capital or a number."""
    start = 0
    for match in _STOP.finditer(text):
        before = text[start : match.start() + 1]
        is_stop = before[-1] == "." and trim(before, lexicon.abbreviations)[-1:] != "."
        is_ordinal = before[:-1].rpartition(" ")[2].isdigit() and len(before.rpartition(" ")[2]) < 5
        if is_stop and not is_ordinal and not match[1].islower() and not in_parentheses(text, match.start()):
            yield before[:-1]
            start = match.end()
    yield text[start:]


def trimmed(pieces: Iterable[Piece], lexicon: Lexicon) -> list[Piece]:
    """The pieces that hold a value, without closing punctuation and each with its own square brackets."""
    kept, is_open = [], False
    for piece in pieces:
        text = trim(piece.text, lexicon.abbreviations, piece.before_mark)
        if text and (is_open or "[" in text or "]" in text):
            text, is_open = _bracketed(text, is_open)
        if text:
            piece.text = text
            kept.append(piece)
    return kept


def _bracketed(text: str, is_open: bool) -> tuple[str, bool]:
    """Older records put one pair of brackets around several elements."""
    if is_open:
        text = f"[{text}"
    is_open = text.count("[") > text.count("]")
    text = f"{text}]" if is_open else text
    return "" if text == "[]" else text, is_open


def joined(pieces: list[Piece]) -> str:
    """The values with their prescribed punctuation. The mark `(` puts its piece in parentheses."""
    text = pieces[0].text if pieces else ""
    for piece in pieces[1:]:
        if piece.mark == "(":
            text += f" ({piece.text})"
        elif piece.mark == "." and text[-1] in ".?!":
            text += f" {piece.text}"
        else:
            text = f"{text}{_spaced(piece.mark)}{piece.text}"
    return text


def statement(area: str, pieces: list[Piece], text: str = "") -> Piece:
    """The whole-area statement of the pieces. Its source is the whole field."""
    return Piece(area, text or joined(pieces), pieces[0].field.partition("$")[0])


def _spaced(mark: str) -> str:
    return _SPACING.get(mark) or f" {mark} "

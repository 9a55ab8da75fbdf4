"""Remembers the results for values that recur, such as imprints, headings and standard notes."""

from collections.abc import Callable, Hashable
from typing import TypeVar

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

_PLACES = 1 << 20
# For each place that a hash leads to, some further bits of the last hash that led there; never zero.
_seen = bytearray(_PLACES)


class Memo(dict[K, V]):
    """`memo[key]` is `function(key)`, which is kept once it has been asked for twice.

    Half of all fields occur only once. An LRU cache would keep those too, and free each long after it has
    left the processor's caches, which costs about as much as the cache saves.
    """

    __slots__ = ("_function", "_most")

    def __init__(self, function: Callable[[K], V], most: int = 1 << 14) -> None:
        self._function, self._most = function, most

    def __missing__(self, key: K) -> V:
        value, code = self._function(key), hash(key)
        place, mark = code & (_PLACES - 1), code >> 56 & 255 | 1
        if _seen[place] != mark:
            _seen[place] = mark
            return value
        if len(self) >= self._most:
            self.clear()
        self[key] = value
        return value

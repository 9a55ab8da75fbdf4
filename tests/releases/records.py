"""The records of the stored catalogues. The first load migrated `FIRST`, and the second applied `SECOND`."""

from tests.catalogues import book, deletion

FIRST = (
    book("1", "Emma", more="=020  \\\\$a9780000000002\n=650  \\0$aMatchmaking\n=852  \\\\$aXX-1$hA 1"),
    book("2", "Emma", more="=250  \\\\$a2nd ed.\n=490  0\\$aGull classics ;$v4"),
    book("3", "Sanditon"),
)
SECOND = (book("4", "Persuasion", more="=776  08$iOnline version:$tPersuasion$w(OCoLC)12"), deletion("3"))

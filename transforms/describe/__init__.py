"""Describe: from a record to its ISBD description.

    marc, text, rdf   read the three kinds of input into ISBD elements; `describe` calls the right one
    areas/            parses the punctuation inside each area
    access/           adds what ISBD leaves to access points: titles, agents, subjects, links and copies

`survey` picks out the fields that `access` needs. `assembly` puts the elements in ISBD's order, `printing`
prints them, and `unused` counts what no rule reads. `transform` runs this under Beam.
"""

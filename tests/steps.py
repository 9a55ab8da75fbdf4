"""Runs steps in memory and without Beam."""

from transforms.seeds import SEEDS


def run_steps(steps, tables, context):
    """The rows of every channel, with those that follow from seeds."""
    result = dict(tables)

    def rows_of(channel):
        return result.get(channel, channel.table())

    def add(tables):
        for channel, table in tables.items():
            result[channel] = channel.concat([rows_of(channel), table])

    for step in steps:
        add(step.run({channel: rows_of(channel) for channel in step.inputs}, context))
    for seed in SEEDS:
        add(seed.grow(rows_of(seed.channel), context))
    return result

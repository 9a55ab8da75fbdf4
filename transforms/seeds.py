"""The seeds from which most rows of `attributes` are made, once they have reached their bucket."""

from transforms.resolve.assemble.gather import NOMEN_SEED
from transforms.split.implied import ELEMENT_SEED

SEEDS = (ELEMENT_SEED, NOMEN_SEED)

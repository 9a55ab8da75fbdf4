"""Settings for the processes that isbd2lrm starts itself."""

import gc
import os


def tune_process() -> None:
    """Call it before pyarrow is imported."""
    # Every task needs what the one before has freed, and the system would have to clear each page anew.
    os.environ.setdefault("MIMALLOC_PURGE_DELAY", "-1")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's threads would only spin, once for each core
    gc.set_threshold(100_000, 20, 20)  # importing Beam alone would set off a thousand collections

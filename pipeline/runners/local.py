"""Beam's runner for one machine, with workers that are forked where that is safe."""

import gc
import multiprocessing
import os
import shlex
import sys
import threading
from collections.abc import Sequence
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any

import apache_beam as beam
from apache_beam.options.pipeline_options import PipelineOptions
from apache_beam.portability import python_urns
from apache_beam.runners.portability.fn_api_runner import worker_handlers
from apache_beam.runners.portability.fn_api_runner.fn_runner import FnApiRunner
from apache_beam.transforms.environments import SubprocessSDKEnvironment
from google.protobuf import json_format, text_format

from pipeline.tuning import reserve_heap
from pipeline.worker import prepare, serve

_waiting: list[tuple[BaseProcess, Connection]] = []  # forked workers that Beam has yet to ask for
_used_grpc = False


def local_pipeline(arguments: Sequence[str], workers: int, *, may_fork: bool, is_large: bool) -> Any:
    """DirectRunner would first try to download Prism, and only then fall back to this runner."""
    global _used_grpc
    environment = None
    if workers > 1:
        # With -P, a file named pipeline.py in the working directory cannot shadow this package.
        command = shlex.join([sys.executable, "-P", "-m", "pipeline.worker", str(os.getpid())])
        environment = SubprocessSDKEnvironment.from_command_string(f"exec {command}")
        # Neither gRPC nor other threads survive a fork, nor do the system libraries of macOS.
        if may_fork and not _used_grpc and threading.active_count() == 1 and sys.platform == "linux":
            _fork(workers, is_large)
        _used_grpc = True
    elif is_large:
        reserve_heap()
    options = PipelineOptions([f"--direct_num_workers={workers}", *arguments])
    return beam.Pipeline(FnApiRunner(environment), options)


def _fork(workers: int, is_large: bool) -> None:
    """A forked worker has Beam imported already, which takes a new process over a second."""
    gc.freeze()  # or the first collection would copy every page
    context = multiprocessing.get_context("fork")
    for _ in range(workers):
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=_await_beam, args=(os.getpid(), receiver, is_large), daemon=True)
        process.start()
        receiver.close()
        _waiting.append((process, sender))


def _await_beam(parent: int, settings: Connection, is_large: bool) -> None:
    prepare(parent)
    if is_large:
        reserve_heap()
    os.environ.update(settings.recv())
    serve()


class _Handler(worker_handlers.SubprocessSdkWorkerHandler):
    """Gives a forked worker what Beam would put into the environment of a new process."""

    def start_worker(self) -> None:
        if not _waiting:
            super().start_worker()
            return
        process, settings = _waiting.pop()
        with settings:
            settings.send(
                {
                    "WORKER_ID": self.worker_id,
                    "CONTROL_API_SERVICE_DESCRIPTOR": text_format.MessageToString(
                        self.control_api_service_descriptor()
                    ),
                    "PIPELINE_OPTIONS": json_format.MessageToJson(
                        self.provision_info.provision_info.pipeline_options
                    ),
                }
            )
        self.worker_thread = threading.Thread(target=_watch, args=(process,))
        self.worker_thread.start()


def _watch(process: BaseProcess) -> None:
    process.join()
    if process.exitcode:
        raise RuntimeError(f"Worker subprocess exited with return code {process.exitcode}")


worker_handlers.WorkerHandler.register_environment(python_urns.SUBPROCESS_SDK, bytes)(_Handler)

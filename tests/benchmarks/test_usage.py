import sys

import pytest

from benchmarks.usage import BenchmarkError, Contender, disk_use, measure

CHILD = """
import os, tempfile, time
ballast = b"x" * 100_000_000
with tempfile.NamedTemporaryFile() as scratch:
    scratch.write(bytes(50_000))
    scratch.flush()
    while time.process_time() < 0.3:
        pass
    time.sleep(1.5)
"""


def test_a_child_process_and_its_temporary_files_are_counted(tmp_path):
    parent = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {CHILD!r}])"
    [usage] = measure(Contender([sys.executable, "-c", parent], tmp_path))
    assert usage.cpu_seconds >= 0.3
    assert usage.peak_memory > 100_000_000
    assert (usage.peak_disk, usage.final_disk) == (50_000, 0)


def test_a_failed_command_gives_its_message_and_no_figures(tmp_path):
    with pytest.raises(BenchmarkError, match="status 1:\nno such dump"):
        measure(Contender([sys.executable, "-c", "raise SystemExit('no such dump')"], tmp_path))


def test_hard_links_count_once(tmp_path):
    (tmp_path / "first").write_bytes(bytes(100))
    (tmp_path / "second").hardlink_to(tmp_path / "first")
    assert disk_use(tmp_path) == 100


def test_commands_take_turns_until_all_have_ended(tmp_path):
    def waiting(own, other):
        script = f"""
import os, time
open({str(tmp_path / own)!r}, "w").close()
while not os.path.exists({str(tmp_path / other)!r}):
    time.sleep(0.01)
print({own!r})
"""
        return Contender([sys.executable, "-c", script], tmp_path, turn=0.1)

    assert [each.stdout for each in measure(waiting("a", "b"), waiting("b", "a"))] == ["a\n", "b\n"]

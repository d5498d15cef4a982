import errno
import importlib
import os
import tempfile

import numba
import pytest
from numba.extending import overload

from orbitviz.support import kernel_cache
from orbitviz.support.jit import kernel
from orbitviz.support.stopwatch import WORK
from tests.processes import python


def test_a_cached_kernel_is_compiled_again_when_a_shared_file_changes(tmp_path, monkeypatch):
    (tmp_path / "doubling.py").write_text("def double(x):\n    return 2 * x\n")
    monkeypatch.syspath_prepend(tmp_path)
    double, shared = importlib.import_module("doubling").double, tmp_path / "shared.py"

    def comes_from_the_cache(shared_text):
        shared.write_text(shared_text)
        compiled = kernel(shared)(double)
        assert compiled(3) == 6
        return bool(compiled.stats.cache_hits)

    assert [comes_from_the_cache(text) for text in "aab"] == [False, True, False]


@pytest.fixture
def from_cache(tmp_path, monkeypatch):
    """Compiles a kernel as a new process would, checks it, and says whether it was loaded."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    kernel_cache._mention_unsaved.cache_clear()

    def call():
        compiled = kernel()(triple)
        assert compiled(3) == 9
        return bool(compiled.stats.cache_hits)

    return call


def triple(x):
    return 3 * x


def with_a_hole(data):
    middle = len(data) // 4
    return data[:middle] + bytes(200) + data[middle + 200 :]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-40], lambda data: bytes(len(data)), with_a_hole],
    ids=["emptied", "cut short", "zeroed", "holed"],
)
def test_a_damaged_cache_is_compiled_again_and_mended(tmp_path, from_cache, suffix, damage):
    from_cache()
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    assert [from_cache(), from_cache()] == [False, True]


def test_older_code_that_a_crash_left_under_a_new_index_is_not_run(tmp_path, from_cache):
    (tmp_path / "shared.py").write_text("as it was")
    kernel(tmp_path / "shared.py")(triple)(1)
    (file,) = tmp_path.rglob("*.nbc")
    older = file.read_bytes()
    from_cache()
    file.write_bytes(older)
    assert not from_cache()


@pytest.mark.parametrize("failing", ["replace", "mkdir"])
def test_a_cache_that_cannot_be_written_is_mentioned_once(from_cache, monkeypatch, capsys, failing):
    def refuse(*arguments, **options):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(os, failing, refuse)
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda **_: pytest.fail("Windows would hang"))
    assert [from_cache(), from_cache()] == [False, False]
    assert capsys.readouterr().err.count("NUMBA_CACHE_DIR") == 1


def test_the_clock_for_estimates_stands_still_while_anything_compiles():
    readings = []

    def doubled(x): ...

    @overload(doubled)
    def compile_doubled(x):
        readings.extend([WORK.read(), WORK.read()])
        return lambda x: 2 * x

    assert numba.njit(lambda x: doubled(x))(2) == 4
    assert len(set(readings)) == 1
    assert WORK.read() > readings[0]


OWN_CODE = """
import math, numba
from numba.experimental import jitclass
import orbitviz as ov
from springs import pull

@jitclass([("k", numba.float64)])
class Spring:
    def __init__(self, k):
        self.k = k

@numba.njit(cache=True)
def half(x):
    return x / 2

@ov.scene("A spring")
def spring():
    world = ov.World(G=1)
    bob = world.body("Bob", position=(Spring(1.0).k, 0))
    world.force(pull, on=bob)
    run = world.run(half(math.tau))
    print("swung to", round(run.position(bob, run.duration)[0], 6))
    return ov.Show(run)

if __name__ == "__main__":
    spring()
"""


def test_a_users_own_numba_code_runs_and_is_cached_under_a_command_and_under_python(tmp_path):
    (tmp_path / "spring.py").write_text(OWN_CODE)
    (tmp_path / "springs.py").write_text(
        "import numba\n@numba.njit(cache=True)\ndef pull(t, r, v):\n    return -r\n"
    )
    for arguments in (["-m", "orbitviz", "run"], []):
        done = python(tmp_path, *arguments, "spring.py")
        assert "swung to -1.0\n" in done.stdout + done.stderr, done.stderr

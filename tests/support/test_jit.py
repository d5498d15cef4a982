import importlib

from orbitviz.support.jit import kernel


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

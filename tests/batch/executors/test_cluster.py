"""A real Dask scheduler and two workers, on loopback."""

import os
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client

import orbitviz as ov
from orbitviz.batch.executors import cluster
from tests.batch.helpers import batch, course, job, until
from tests.film.films import read_png
from tests.own_things import assert_all_three_show, write_course


@pytest.fixture
def scheduler(tmp_path_factory):
    """Its address, and a function that adds workers and returns their process ids."""
    elsewhere, processes = tmp_path_factory.mktemp("cluster"), []
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    common += ["--scheduler-file", "scheduler.json"]

    def start(role, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *common, *options]
        processes.append(subprocess.Popen(command, cwd=elsewhere, stderr=subprocess.DEVNULL))
        return processes[-1].pid

    def staff(count):
        pids = [start("worker", "--nthreads", "1", "--no-nanny") for _ in range(count)]
        client.wait_for_workers(count, timeout=120)
        return pids

    try:
        start("scheduler", "--port", "0")
        until((elsewhere / "scheduler.json").exists)
        with Client(
            scheduler_file=str(elsewhere / "scheduler.json"), set_as_default=False
        ) as client:
            yield client.scheduler.address, staff
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_jobs_go_out_and_videos_come_back_though_a_worker_is_killed(
    scheduler, tmp_path, monkeypatch
):
    address, staff = scheduler
    flag, out = tmp_path / "flag", tmp_path / "out"
    jobs = job("slow.mp4", mood=f"wait:{flag}") + job("a.mp4") + job("bad.mp4", mood="raise")
    manifest = course(tmp_path / "course", jobs + job("where.png", mood="where"))
    script = tmp_path / "course/my scènes/lap.py"
    script.write_text(
        script.read_text().replace('"said", mood', '"said", os.getcwd() * (mood == "where")')
    )

    with monkeypatch.context() as patch:
        patch.setattr(cluster, "WORKERLESS_SECONDS", 0.2)
        assert "has no workers" in batch(manifest, "-o", out, "--scheduler", address).stderr
    workers = staff(2)
    with monkeypatch.context() as patch:
        patch.setattr(cluster, "fingerprint", lambda: "9.9")
        refused = batch(manifest, "-o", out, "--scheduler", address)
    assert (refused.exit_code, "this machine has 9.9" in refused.stderr) == (2, True)

    with ThreadPoolExecutor() as pool:
        running = pool.submit(ov.render_batch, manifest, out, scheduler=address, timeout=120)
        until(lambda: flag.exists() or running.done())
        assert flag.exists(), running.result()
        victim = int(flag.read_text().split()[1])
        assert victim in workers
        os.kill(victim, signal.SIGKILL)
        slow, plain, bad, where = running.result()
    assert [r.status for r in (slow, plain, bad, where)] == [
        "rendered",
        "rendered",
        "failed",
        "rendered",
    ]
    assert "ZeroDivisionError" in bad.error
    assert where.readings["said"]
    assert not where.readings["said"].startswith(str(tmp_path))  # it ran on its own copies

    manifest.write_text(manifest.read_text("utf-8").replace(jobs, job("a.mp4")), "utf-8")
    remote = (out / "a.mp4").read_bytes()
    assert ov.render_batch(manifest, out)[0].status == "cached"
    assert ov.render_batch(manifest, out, force=True, jobs=1)[0].status == "rendered"
    assert (out / "a.mp4").read_bytes() == remote


def test_an_absent_scheduler_gets_a_clear_message(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unheard.getsockname()[1]}"
        result = batch(
            course(tmp_path, job("a.mp4")), "-o", tmp_path / "out", "--scheduler", address
        )
    assert result.exit_code == 2
    assert result.stderr.startswith("Error: No Dask scheduler answers")
    assert len(result.stderr.splitlines()) == 1


def test_an_icon_and_a_theme_travel_with_their_job(scheduler, tmp_path):
    address, staff = scheduler
    staff(1)
    ov.render_batch(write_course(tmp_path / "course"), tmp_path / "out", scheduler=address)
    assert_all_three_show(read_png(tmp_path / "out/a.png"))

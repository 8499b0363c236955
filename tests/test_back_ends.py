"""PostgreSQL, Dask and optuna-dashboard, each for real on loopback."""

import contextlib
import glob
import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import urllib.request
from fractions import Fraction
from pathlib import Path

import pytest

import adversary
import incdec

from .support import EXAMPLES, GS, finished, start, trial_states, wait_until

PASSWORD = "s3cr3t-pw"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextlib.contextmanager
def running(*command, **options):
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


@pytest.fixture
def postgres():
    """A server of our own, as (URL, a function that stops it)."""
    pytest.importorskip("psycopg", reason="psycopg is in the postgres extra")
    initdb = shutil.which("initdb") or max(glob.glob("/usr/lib/postgresql/*/bin/initdb"), default=None)
    if initdb is None:
        pytest.skip("PostgreSQL is not installed")
    user = "nobody" if os.geteuid() == 0 else None  # the server refuses to run as root
    with tempfile.TemporaryDirectory() as home:
        Path(home, "password").write_text(PASSWORD)
        if user:
            shutil.chown(home, user)

        def call(tool, *arguments, check=True):
            command = [Path(initdb).resolve().with_name(tool), "-D", f"{home}/data", *arguments]
            subprocess.run(
                command, user=user, cwd=home, check=check, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
            )

        port = free_port()
        call("initdb", "-U", "tester", "-A", "scram-sha-256", "-E", "UTF8", f"--pwfile={home}/password", "--no-sync")
        call("pg_ctl", "-w", "-o", f"-p {port} -k {home} -h 127.0.0.1 -F", "start")
        try:
            yield (
                f"postgresql://tester:{PASSWORD}@127.0.0.1:{port}/postgres",
                lambda: call("pg_ctl", "-m", "immediate", "stop", check=False),
            )
        finally:
            call("pg_ctl", "-m", "immediate", "stop", check=False)


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two worker processes, as (address, workers)."""
    distributed = pytest.importorskip("distributed", reason="distributed is in the cluster extra")
    port, dask = free_port(), [sys.executable, "-m", "dask"]
    address, local = (
        f"tcp://127.0.0.1:{port}",
        ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"],
    )
    (tmp_path / "elsewhere").mkdir()
    with contextlib.ExitStack() as stack:
        stack.enter_context(running(*dask, "scheduler", "--port", str(port), *local))
        command = [*dask, "worker", address, "--nthreads", "1", "--no-nanny", *local]
        workers = [stack.enter_context(running(*command, cwd=tmp_path / "elsewhere")) for _ in range(2)]
        with distributed.Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        yield address, workers


def test_postgres_survives_a_killed_coordinator_and_keeps_the_password(postgres, cli):
    url, stop = postgres
    reader = url.replace("postgresql:", "postgresql+psycopg:")
    asked = ["search", "--cone", "submodular", "--target", "double-greedy", "-n", 4, "--engine", "lp", "--out", "a"]
    process = start(*asked, "--storage", url, "--seconds", 600)
    seen = wait_until(lambda: finished("a", reader))
    process.kill()
    said = [
        *process.communicate(),
        *cli(*asked, "--storage", url, "--trials", 3)[1:],
        *cli("report", "a", "--storage", url)[1:],
    ]
    assert seen.items() < finished("a", reader).items() and "7/3" in said[2]
    assert {trial.state.name for trial in trial_states("a", reader)} == {"COMPLETE", "FAIL"}
    assert "give the same --storage" in cli(*asked)[2]
    status, _, refused = cli(*asked, "--storage", url.replace(PASSWORD, PASSWORD + "x"))
    assert status == 2 and "authentication failed" in refused

    with pytest.raises(adversary.StudyError, match="database") as lost:
        adversary.search("submodular", "double-greedy", 4, storage=url, out="a", progress=lambda _: stop())
    assert incdec.verify_file("a/best.json").lower == Fraction(7, 3) and not Path("a/study.db").exists()
    assert not any(
        PASSWORD in text for text in [*said, refused, str(lost.value), *map(Path.read_text, Path("a").iterdir())]
    )


def test_a_cluster_finishes_although_a_worker_is_killed(cluster):
    address, workers = cluster
    shutil.copy(EXAMPLES / "my_algorithm.py", "helper.py")
    Path("mine.py").write_text("import helper\n\ndef order(instance):\n    return helper.order(instance)\n")
    proved = adversary.prove(GS, "mine.py:order", 3, scheduler=address)
    assert (proved.upper, proved.status) == (Fraction(3, 2), "certified")

    def sabotage(state):
        for name in ("mine.py", "helper.py"):  # from now on only the coordinator has the code
            Path(name).unlink(missing_ok=True)
        if state.episodes >= 2:
            workers[0].kill()

    Path("helper.py").write_text(Path("helper.py").read_text() + "\n# not what the workers have seen\n")
    sys.modules.pop("helper")
    result = adversary.search(
        "submodular", "mine.py:order", 4, engine="lp", trials=12, scheduler=address, progress=sabotage
    )
    assert (
        (result.episodes, result.failed) == (12, 0)
        and result.ratio > Fraction(179, 100)
        and workers[0].poll() is not None
    )


def test_the_dashboard_shows_the_ratios():
    pytest.importorskip("optuna_dashboard", reason="optuna-dashboard is in the dashboard extra")
    adversary.search(GS, "best-order", 3, trials=2, out="a")
    port, opener = free_port(), urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with running(
        Path(sys.executable).with_name("optuna-dashboard"),
        "sqlite:///a/study.db",
        "--host",
        "127.0.0.1",
        "--port",
        str(port),
    ):
        wait_until(lambda: listening(port))
        study = json.load(opener.open(f"http://127.0.0.1:{port}/api/studies/1"))
    assert study["best_trials"][0]["values"] == [1.25]
    assert {"key": "ratio", "value": "5/4"} in study["best_trials"][0]["user_attrs"]


@pytest.mark.parametrize(
    ("module", "arguments", "extra"),
    [
        ("distributed", ["--scheduler", "tcp://127.0.0.1:1"], "cluster"),
        ("psycopg", ["--storage", "postgresql://127.0.0.1:1/x"], "postgres"),
        ("torch", ["--engine", "gradient"], "gradient"),
    ],
)
def test_a_missing_extra_gives_the_install_line(cli, monkeypatch, module, arguments, extra):
    monkeypatch.setitem(sys.modules, module, None)
    status, _, error = cli("search", "--cone", GS, "--target", "best-order", "-n", 3, *arguments)
    assert status == 2 and f'pip install ".[{extra}]"' in error

"""A real dask scheduler and workers, each listening on 127.0.0.1 alone."""

import io
import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import dask
import psutil
import pytest
from batch_harness import statuses, stuck_process, wait_until
from distributed import Client
from shell_harness import LIPSOL, system, write_lpp

from lipsol_shell.batch.cluster import Cluster
from lipsol_shell.batch.job import Job
from lipsol_shell.batch.parcel import Parcel
from lipsol_shell.cli import main
from lipsol_shell.output.console import Console
from lipsol_shell.settings.file import load_settings

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
# psutil 6 renamed it.
sockets_of = getattr(psutil.Process, "net_connections", None) or psutil.Process.connections


class LocalCluster:
    def __init__(self, folder):
        self.folder, self.processes = folder, []
        folder.mkdir()

    def start(self, role, *arguments):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *arguments, *LOOPBACK]
        self.processes.append(subprocess.Popen(command, cwd=self.folder, process_group=0))

    def start_scheduler(self):
        def announced():
            with suppress(OSError, ValueError):
                return json.loads((self.folder / "scheduler.json").read_text())["address"]

        self.start("scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        wait_until(announced)
        self.address = announced()

    def add_workers(self, *manners):
        for manner in manners:
            self.start("worker", self.address, "--nthreads", "1", *manner.split())
        with Client(self.address) as client:
            client.wait_for_workers(len(manners), timeout=90)
        roots = [psutil.Process(process.pid) for process in self.processes]
        sockets = [s for root in roots for p in [root, *root.children(True)] for s in sockets_of(p)]
        assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}

    def close(self):
        for process in self.processes:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def workers_of(address):
    with Client(address) as client:
        return set(client.nthreads())


@pytest.fixture
def cluster(mishaps, tmp_path):
    cluster = LocalCluster(tmp_path / "cluster")
    try:
        cluster.start_scheduler()
        yield cluster
    finally:
        cluster.close()


def test_a_batch_on_workers_that_share_no_directory_and_may_die(cluster, capsys):
    cluster.add_workers("--no-nanny", "--nanny")
    write_lpp("local.lpp")
    Path("probs").mkdir()
    Path("prob.rc").write_text("mine")
    Path("probs/prob.mine").write_text("local\nplanning")
    Path("config.rc").write_text("16 8 1")
    done = system("--scheduler", cluster.address, program=Path(LIPSOL).with_name("runbg"))
    assert (done.returncode, done.stderr) == (0, "")
    assert "File      local.lpp" in Path("runbg.log").read_text()
    assert Path("local-monitor.png").read_bytes().startswith(b"\x89PNG")
    assert not list(cluster.folder.glob("*.png"))

    workers = workers_of(cluster.address)
    ends = statuses(f"fatal local huge game infeasible --scheduler {cluster.address}")
    others = {"local": "optimal", "game": "optimal", "infeasible": "infeasible"}
    assert ends == others | {"fatal": "worker_lost", "huge": "out_of_memory"}
    assert "died or left the cluster" in capsys.readouterr().err
    assert len(workers_of(cluster.address) & workers) == 1


def test_a_batch_waits_for_a_worker_and_keeps_its_record_when_the_scheduler_dies(cluster, capsys):
    command = [LIPSOL, "solve", "diet", "stuck", "--scheduler", cluster.address]
    variables = os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "3s"}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=variables) as batch:
        assert "has no workers" in batch.stderr.readline()
        cluster.add_workers("--no-nanny")
        stuck_process()
        cluster.processes[0].kill()
        assert batch.wait(timeout=90) == 2
        complaint = batch.stderr.read()
    assert complaint.startswith("Error: There is no contact with a scheduler"), complaint
    assert complaint.count("\n") == 1, complaint
    assert main(["solve", "diet", "stuck", "--resume"]) == 0
    assert capsys.readouterr().out.count("Skipped") == 1


def set_status(client, worker, name):
    def change(dask_worker):
        dask_worker.status = type(dask_worker.status)[name]

    client.run(change, workers=[worker])
    wait_until(lambda: client.scheduler_info()["workers"][worker]["status"] == name)


def test_a_paused_worker_gets_no_problem_and_gives_up_one_that_it_has_not_begun(cluster):
    cluster.add_workers(*["--no-nanny --memory-limit 0"] * 2)  # With no limit, only the test pauses them.
    said, ends = io.StringIO(), {}
    job = Job(load_settings(print))

    def start(ticket, file):
        batch.start(ticket, Parcel.of(write_lpp(file), job))

    def collected(ticket):
        ends.update(batch.collect())
        return ticket in ends

    with (
        Client(cluster.address) as client,
        closing(Cluster(cluster.address, None, Console(said, said))) as batch,
    ):
        first, second = batch._free()
        set_status(client, first, "paused")  # After the batch has last looked.
        start(0, "a.lpp")
        wait_until(lambda: collected(0))
        assert ends[0].result.status == "optimal"
        assert said.getvalue().count(f"{first} is paused for lack of memory. The others go on.") == 1

        start(1, "stuck.lpp")
        assert not batch.has_room()
        stuck_process()
        set_status(client, second, "paused")
        assert not collected(1)
        assert f"{second} is paused for lack of memory. The batch waits" in said.getvalue()

        set_status(client, first, "running")
        assert not collected(1)
        assert batch._free() == [first]  # What has begun stays where it is.


def test_an_address_where_nothing_listens(capsys):
    with socket.socket() as reserved, dask.config.set({"distributed.comm.timeouts.connect": "200ms"}):
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        assert main(["solve", "diet", "--scheduler", address]) == 2
    assert f"no contact with a scheduler at {address}" in capsys.readouterr().err


def test_without_dask_the_message_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        assert main(["solve", "diet", "--scheduler", f"127.0.0.1:{reserved.getsockname()[1]}"]) == 2
    assert "pip install" in capsys.readouterr().err

"""A one-node SLURM cluster on loopback, in mount and process namespaces of its own."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

CONFIG = """\
ClusterName=resense
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={home}/munge.socket
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MinJobAge=3600
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=test Nodes=ALL Default=YES
"""
# The executor plugin drops SLURM_CONF inside jobs, so the config must be at its default place.
START = """
set -e
mount --bind "$0" /etc/slurm
munged --foreground --force --key-file "$0/munge.key" --socket "$0/munge.socket" \
    --pid-file "$0/munged.pid" --seed-file "$0/munged.seed" &
until [ -S "$0/munge.socket" ]; do sleep 0.1; done
slurmctld -D & slurmd -D &
wait
"""


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextmanager
def private_slurm():
    """Gives the prefix that runs a command on the cluster. All that it starts dies with it."""
    missing = [name for name in ("munged", "slurmctld", "slurmd") if not shutil.which(name)]
    if missing or os.geteuid():
        raise RuntimeError("run this as root, after `apt-get install slurm-wlm munge`.")
    with tempfile.TemporaryDirectory() as name:
        home, host = Path(name), socket.gethostname().partition(".")[0]
        (home / "munge.key").write_bytes(os.urandom(128))
        (home / "munge.key").chmod(0o600)
        ports = [_free_port(), _free_port()]
        (home / "slurm.conf").write_text(CONFIG.format(home=home, host=host, ports=ports))
        unshare = ["unshare", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"]
        with (home / "log").open("w") as log:
            daemons = subprocess.Popen([*unshare, "sh", "-c", START, home], stdout=log, stderr=log)
        try:
            spaces = f"/proc/{daemons.pid}/ns"
            enter = [
                "nsenter",
                f"--mount={spaces}/mnt",
                f"--pid={spaces}/pid_for_children",
                "--wd=.",
            ]
            _wait_until_idle(enter, daemons, home)
            yield enter
        finally:
            daemons.kill()
            daemons.wait()


def _wait_until_idle(enter, daemons, home):
    deadline = time.monotonic() + 90
    while time.monotonic() < deadline and daemons.poll() is None:
        time.sleep(0.5)
        # Until the controller has started, `sinfo` could still find the machine's own config.
        if (home / "slurmctld.pid").exists():
            state = subprocess.run([*enter, "sinfo", "-h", "-o", "%T"], capture_output=True)
            if state.stdout.strip() == b"idle":
                return
    raise RuntimeError(f"the cluster did not start:\n{(home / 'log').read_text()}")

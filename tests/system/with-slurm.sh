#!/usr/bin/env bash
# Runs a command beside a Slurm cluster of one node: with-slurm.sh bash
# The cluster has namespaces of its own, so it reaches no network, and ends when the command does.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

if [[ $EUID != 0 ]]; then
    exec sudo --preserve-env "$0" "$@"
fi

if [[ ${1:?give a command} != --inside ]]; then
    if ! hash slurmctld slurmd sbatch munged ip parallel 2>/dev/null; then
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
            slurm-wlm munge iproute2 parallel
    fi
    state=$(mktemp -d)
    trap 'rm -rf "$state"' EXIT
    # The kernel ends all the processes of a namespace with its first, which is this script again.
    unshare --net --uts --pid --mount-proc --kill-child "$0" --inside "$state" "$@"
    exit
fi

state=$2
shift 2
hostname localhost
ip link set lo up
# Slurm resolves no name while 127.0.0.1 is the only address (AI_ADDRCONFIG).
ip address add 127.0.0.2/8 dev lo

chmod 755 "$state"
mkdir "$state/controller" "$state/node"
mungekey --create --keyfile "$state/munge.key"
munged --force --key-file "$state/munge.key" --socket "$state/munge.socket" \
    --pid-file "$state/munge.pid" --log-file "$state/munge.log" --seed-file "$state/munge.seed"

export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
SlurmctldLogFile=$state/slurmctld.log
SlurmdLogFile=$state/slurmd.log
MailProg=/bin/true

# No control groups, and more processors than the machine may have.
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8
PartitionName=main Nodes=ALL Default=YES

# Jobs start at once, and a few shards are more than an array holds.
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
MaxArraySize=5
CONF
slurmctld
slurmd

for _ in {1..100}; do
    [[ $(sinfo --noheader --format=%T) != idle ]] || { "$@"; exit; }
    sleep 0.2
done
tail -n 20 "$state"/*.log >&2
echo "Slurm did not start." >&2
exit 1

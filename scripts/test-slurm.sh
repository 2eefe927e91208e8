#!/bin/bash
# Tries study.sbatch on a real one-node Slurm, and checks that the merged shards equal a single run.
# Needs root and Debian's slurm-wlm, munge and iproute2. It is not part of `dotnet test`.
#   scripts/test-slurm.sh [Spt.dll]
set -euo pipefail

# A network namespace that has only loopback keeps the daemons from every other host, and from a real cluster.
if [ "${1:-}" != --isolated ]; then
  repo=$(realpath "$(dirname "$0")/..")
  if [ $# = 0 ]; then
    dotnet publish "$repo/samples/Spt" -c Release -o "$repo/artifacts/spt"
    set -- "$repo/artifacts/spt/Spt.dll"
  fi
  exec unshare --net --uts "$repo/scripts/test-slurm.sh" --isolated "$(realpath "$1")" "$repo/scripts/study.sbatch"
fi
program=$2 script=$3
ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, which finds nothing while 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo
hostname localhost

work=$(mktemp -d)
chmod 755 "$work"
cd "$work"
export SLURM_CONF=$work/slurm.conf
daemons=()
finish() {
  local status=$?
  [ $status = 0 ] || tail -n 20 ./*.log
  timeout 10 scancel --name bessgen-study || true
  kill "${daemons[@]}" || true
  wait
  rm -rf "$work"
  exit $status
}
trap finish EXIT

until_true() {
  for _ in $(seq 1200); do
    if "$@"; then return; fi
    sleep 0.25
  done
  echo "Timed out: $*" >&2
  return 1
}
node_is_idle() { [ "$(sinfo -h -o %t 2>/dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue -h)" ]; }
has_saved() { [ -f "$1" ] && [ "$(wc -l <"$1")" -gt 2 ]; }

cat >slurm.conf <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
AuthInfo=socket=$work/munge.socket
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
CONF
mkdir state spool
mungekey --create --keyfile munge.key
munged --foreground --force --key-file munge.key --socket "$work/munge.socket" --pid-file munge.pid --seed-file munge.seed >munged.log 2>&1 &
daemons+=($!)
until_true test -S munge.socket
slurmctld -D >slurmctld.log 2>&1 &
daemons+=($!)
slurmd -D >slurmd.log 2>&1 &
daemons+=($!)
until_true node_is_idle
sinfo --version

flags=(--instances 100 --fleet 1-3 --formulation SimpLp,ExtnLp)

echo "== Three shards, of which the second is killed part way"
job=$(sbatch --parsable --array=1-3 "$script" "$program" "${flags[@]}" --out shards)
until_true has_saved shards/results-2-of-3.jsonl
scancel --signal=KILL --full "${job}_2"
until_true queue_is_empty
if dotnet "$program" merge --out shards 2>refusal.txt; then
  echo "merge took an unfinished study" >&2
  exit 1
fi
grep 'shard 2/3 .* is unfinished' refusal.txt

echo "== That shard again, then merge as a job that waits for it"
job=$(SHARDS=3 sbatch --parsable --array=2 "$script" "$program" "${flags[@]}" --out shards)
sbatch --dependency="afterok:$job" --job-name=bessgen-study --output=merge.log --wrap "dotnet '$program' merge --out shards"
until_true queue_is_empty
grep Resuming "bessgen-$job-2.log"

echo "== The same study in one run"
dotnet "$program" study "${flags[@]}" --out single >single.log 2>&1
without_times() { sed 's/,[^,]*$//' "$1/solves.csv" >"$1.csv"; }
without_times single
without_times shards
diff single.csv shards.csv
echo "Passed: the $(($(wc -l <single.csv) - 1)) merged solves equal the single run's."

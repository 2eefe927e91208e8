#!/bin/bash
# Runs one shard of a study in each task of a Slurm job array. See docs/studies.md.
#   sbatch --array=1-8 scripts/study.sbatch PROGRAM.dll [the flags of study]
#SBATCH --job-name=bessgen-study
#SBATCH --cpus-per-task=1
#SBATCH --output=bessgen-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
set -euo pipefail

# To run only some shards again, give the full count: SHARDS=8 sbatch --array=3,5 ...
shard="${SLURM_ARRAY_TASK_ID:?submit this with --array=1-N}/${SHARDS:-$SLURM_ARRAY_TASK_MAX}"
exec dotnet "${1:?name the program, such as Spt.dll}" study "${@:2}" --shard "$shard" --threads "${SLURM_CPUS_PER_TASK:-1}"

#!/usr/bin/env bash
# One run over several nodes, joined by MPJ Express: one process on each node, and one rank on each of its CPUs.
# Copy this file, set the three paths, and submit it with sbatch. If time runs out, the run writes a checkpoint and
# the job ends with status 75: submit it again to go on, on any number of nodes.
#
#SBATCH --job-name=corefall
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --mem=8G
#SBATCH --time=04:00:00
#SBATCH --signal=USR1@60
set -euo pipefail

corefall_home=${COREFALL_HOME:-$HOME/corefall}
config=${CONFIG:-$corefall_home/workflows/paper.toml}
# Every node must see this folder: the processes find each other through it.
out=${OUT:-paper.out}

# Load Java here, and say where MPJ Express is unless corefall finds it by itself:
#   export MPJ_HOME=/path/to/mpj-v0_44
# To use the fast network, name its IP interface:
#   export COREFALL_MPI_INTERFACE=ib0

# corefall ends all its processes when one fails, so srun need not. --wait is for a process that has frozen.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" --kill-on-bad-exit=0 --wait=60 \
  "$corefall_home/corefall" run "$config" --out "$out" --ranks "$SLURM_CPUS_PER_TASK" --mpi

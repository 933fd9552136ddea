#!/usr/bin/env bash
# Runs one attempt of a run inside a Slurm job, and requeues the job if the run has stopped at a checkpoint.
#
#   until-finished.sh CONFIG DIR [OPTION OF corefall run]...
#
# The run has one process for each of the job's tasks, and one rank for each CPU of a task. The job is not requeued when
# the run finishes or fails, after scancel, after a stop file, or when COREFALL_MAX_STALLS attempts in a row
# (default 3) have added no checkpoint.
set -uo pipefail

readonly stopped=75
most_stalls=${COREFALL_MAX_STALLS:-3}
if (($# < 2)) || [[ -z ${SLURM_JOB_ID:-} || ! $most_stalls =~ ^[1-9][0-9]{0,5}$ ]]; then
  echo "usage, inside a Slurm job: [COREFALL_MAX_STALLS=N] $0 CONFIG DIR [OPTION]..." >&2
  exit 2
fi
config=$1
dir=$2
shift 2
launcher=$(dirname -- "$(readlink -f -- "$0")")/../corefall
cpus=${SLURM_CPUS_PER_TASK:-1}
options=(--ranks "$cpus")
if ((${SLURM_NTASKS:-1} > 1 || ${SLURM_JOB_NUM_NODES:-1} > 1)); then options+=(--mpi); fi

# One task of an array has the id of the whole array as its SLURM_JOB_ID, and would requeue all the others.
job=$SLURM_JOB_ID
if [[ -n ${SLURM_ARRAY_JOB_ID:-} ]]; then job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID; fi

say() {
  echo "corefall: job $job: $*" >&2
}

# The names of checkpoints sort in time order, and hold their step.
newest_step() {
  local files=("$dir"/checkpoints/*.h5)
  local name=${files[-1]##*/}
  name=${name%.h5}
  echo "${name//[^0-9]/}"
}

# Slurm signals the run by itself. This shell only has to outlive it, so that the checkpoint is finished.
terminated=false
trap 'terminated=true' TERM
trap : USR1

say "attempt $((${SLURM_RESTART_COUNT:-0} + 1)) on ${SLURM_JOB_NODELIST:-this node}, $(date '+%F %T')"
before=$(newest_step)
# Status 75 is no reason to kill the other tasks, and after a failure corefall ends them itself, with a message.
# --wait is for a task that has frozen.
srun --cpus-per-task="$cpus" --kill-on-bad-exit=0 --wait=60 "$launcher" run "$config" --out "$dir" "${options[@]}" "$@"
status=$?
((status == stopped)) || exit "$status"

if $terminated; then
  say "ended by Slurm or by scancel; submit it again to go on"
  exit "$stopped"
fi
if grep -qs '"stop_reason": *"stop file"' "$dir/summary.json"; then
  say "stopped by the stop file; submit it again to go on"
  exit "$stopped"
fi

tally=$dir/.stalls
stalls=0
if [[ $(newest_step) == "$before" ]]; then
  if [[ -f $tally ]] && read -r counted_job count <"$tally" && [[ $counted_job == "$job" && $count =~ ^[0-9]+$ ]]; then
    stalls=$count
  fi
  stalls=$((stalls + 1))
  if ((stalls >= most_stalls)); then
    say "$stalls attempts in a row have made no progress, so it is not requeued; give it a longer --time"
    exit 1
  fi
  # Without the tally there would be no cap.
  echo "$job $stalls" >"$tally" || exit 1
else
  rm -f -- "$tally"
fi

say "stopped at a checkpoint; requeueing"
for try in 1 2 3; do
  if scontrol requeue "$job" || $terminated; then exit "$stopped"; fi
  sleep "$try"
done
say "Slurm will not requeue it; submit it again to go on"
exit "$stopped"

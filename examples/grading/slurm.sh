#!/usr/bin/env bash
# Grades a class in eight parts, as a Slurm array, and then joins their marks:
#   array=$(sbatch --parsable slurm.sh)
#   sbatch --dependency="afterok:$array" --wrap 'pauta grade --merge shards/* --out marks'
#SBATCH --array=1-8
#SBATCH --cpus-per-task=4
#SBATCH --mem=10G
set -euo pipefail
pauta grade class --lang cmm --build make --compiler './compile {in} {out}' \
  --jobs "$SLURM_CPUS_PER_TASK" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
  --out "shards/$SLURM_ARRAY_TASK_ID"

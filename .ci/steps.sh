# shellcheck shell=bash
# Runs the steps of .ci/run, alone or two at a time. A step that fails does not stop the others.

steps=$(mktemp -d)
trap 'rm -rf "$steps"' EXIT
started=0

# Runs a command, and then prints how long it took. A failure is noted in a file, since this may be a subshell.
step() {
  local start=$SECONDS status=0
  echo "=== $*"
  "$@" || status=$?
  if ((status == 0)); then
    echo "=== Passed in $((SECONDS - start)) s"
  else
    echo "=== FAILED with exit code $status in $((SECONDS - start)) s"
    echo "$*" >>"$steps/failed"
  fi
}

# Starts a step in the background, once fewer than two are running. Its output is printed in one piece when it ends.
beside() {
  while (($(jobs -rp | wc -l) >= 2)); do wait -n || true; done
  local log=$steps/$((++started)).log
  echo "=== $*" >"$log"
  {
    step "$@" >"$log" 2>&1
    flock "$steps/lock" cat "$log"
    rm "$log"
  } &
}

# Ends the run, with exit code 1 if a step failed. A log that is still there belongs to a step that was killed.
report_steps() {
  wait
  find "$steps" -name '*.log' -exec head -qn 1 {} + | sed 's/^=== //' >>"$steps/failed"
  if [ -s "$steps/failed" ]; then
    echo "These steps FAILED:"
    cat "$steps/failed"
    exit 1
  fi
  echo "Every step passed, in $((SECONDS / 60)) min $((SECONDS % 60)) s."
  exit 0
}

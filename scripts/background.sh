# One job that runs beside the others, at the lowest priority.

# Takes the file that is to hold the job's output, and the job. It ends if this script does.
in_background() {
  background_log=$1
  # Job control gives it a process group of its own.
  set -m
  (
    renice -n 19 -p $BASHPID >/dev/null || true
    "${@:2}"
  ) </dev/null >"$background_log" 2>&1 &
  set +m
  background=$!
  trap 'kill -- "-$background" 2>/dev/null || true' EXIT
}

# Shows the job's output, and fails if the job did.
await_background() {
  local status=0
  wait "$background" || status=$?
  trap - EXIT
  cat "$background_log"
  return $status
}

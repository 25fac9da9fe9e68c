# ./dev lint.

# Each release of LLVM formats a little differently and adds checks, so only this one can fail a
# build. It is used if it is installed. Any other advises; LLVM=19 asks for one.
JUDGING_LLVM=14

# Takes a tool's name, and sets `tool` to its command.
need_llvm_tool() {
  tool=$1-${LLVM:-$JUDGING_LLVM}
  if [[ -n ${LLVM:-} ]]; then
    need_packages "$tool=$tool"
  elif ! present "$tool"; then
    tool=$1
    need_packages "$tool=$tool"
  fi
}

# Takes a tool's name, and a function that is given its command.
run_llvm_tool() {
  local tool version
  need_llvm_tool "$1"
  "$2" "$tool" && return
  version=$("$tool" --version | sed -n 's/.*version \([0-9]*\)\..*/\1/p')
  [[ $version != "$JUDGING_LLVM" ]] || return 1
  echo "That is advice from $1 $version. Only version $JUDGING_LLVM can fail the lint."
}

# Takes a pattern. The cross-checks' packages have C files of their own.
our_files() {
  find core tests -name node_modules -prune -o -name "$1" -print0
}

reformat() {
  our_files '*.[ch]' | xargs -0 "$1" -i
}

check_format() {
  our_files '*.[ch]' | xargs -0 "$1" --dry-run -Werror
}

# One file a run: in any later one, LLVM 14 makes false reports about va_list.
check_tidy() {
  our_files '*.c' |
    xargs -0 -n 1 -P "$jobs" "$1" --quiet -p build/checked 2>&1 |
    { grep -v 'warnings\? generated' || true; }
}

# It needs the commands that compile the tests, but nothing built.
need_tidy() {
  local tool
  configure_checked
  need_llvm_tool clang-tidy
}

lint_c_layout() {
  echo "Linting C"
  find core -name '*.[ch]' -exec awk -f scripts/layers.awk {} +
  if [[ ${1:-} == --fix ]]; then run_llvm_tool clang-format reformat; fi
  run_llvm_tool clang-format check_format
}

lint_c() {
  lint_c_layout "$@"
  need_tidy
  run_llvm_tool clang-tidy check_tidy
}

lint_scripts() {
  need_node_modules
  npm run --silent lint
}

lint() {
  lint_c "$@"
  lint_scripts
}

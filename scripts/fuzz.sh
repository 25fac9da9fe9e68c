# ./dev fuzz: builds the libFuzzer targets of tests/fuzz/, and runs them one after another.

build_fuzzers() {
  need_native
  need_packages libcmocka-dev=pkg:cmocka clang=clang
  need_packages libclang-rt-dev=fuzzer: llvm=llvm-symbolizer
  need_node
  echo "Building the fuzz targets"
  configure fuzz cmake -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-O1 \
    -DCMAKE_C_FLAGS_DEBUG=-gline-tables-only \
    -DSCOPEWALK_TESTS=ON -DSCOPEWALK_SANITIZE=ON -DSCOPEWALK_FUZZ=ON
  quietly cmake --build build/fuzz --target "${@/#/fuzz_}"
}

# The corpus is kept between runs. After a fault the fuzzer starts again, so one run finds several.
fuzz_one() {
  local target=$1 work=build/fuzz/work/$1 end=$((SECONDS + $2)) left
  rm -rf "$work"/{faults,log}
  mkdir -p "$work"/{corpus,faults}
  node tests/fuzz/seeds.mjs "$target" "$work/corpus"
  cp "tests/fuzz/kept/$target"/* "$work/corpus"
  echo "Fuzzing $target for $2 s; the log is $work/log"
  while left=$((end - SECONDS)) && ((left > 0)); do
    CMOCKA_TEST_ABORT=1 "build/fuzz/tests/fuzz/fuzz_$target" -max_total_time=$left -max_len=4000 \
      -timeout=30 -print_funcs=0 -print_final_stats=1 -artifact_prefix="$work/faults/" \
      -dict="tests/fuzz/dictionaries/$target.dict" "$work/corpus" >>"$work/log" 2>&1 || sleep 1
  done
  awk '/number_of_executed_units/ { n += $2 } END { print n + 0, "executions"; exit !n }' \
    "$work/log" || return 1
  ! find "$work/faults" -type f ! -name 'slow-unit-*' | sed 's/^/Fault: /' | grep .
}

fuzz() {
  local targets=() seconds=60 word status=0
  for word in "$@"; do
    if [[ $word =~ ^[1-9][0-9]*$ ]]; then
      seconds=$word
    elif [[ -f tests/fuzz/dictionaries/$word.dict ]]; then
      targets+=("$word")
    else
      echo "There is no fuzz target '$word'. There are: $(fuzz_targets | xargs)" >&2
      exit 2
    fi
  done
  ((${#targets[@]})) || read -ra targets <<<"$(fuzz_targets | xargs)"
  build_fuzzers "${targets[@]}"
  for word in "${targets[@]}"; do fuzz_one "$word" "$seconds" || status=1; done
  return $status
}

fuzz_targets() {
  basename -s .dict tests/fuzz/dictionaries/*.dict
}

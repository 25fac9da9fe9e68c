# Checks that the includes of core/ point one way: a layer may use itself and those before it, and
# a language's folder is used by nothing outside it. The parts of Grace have an order too.
# Takes the files, by paths that start at core/.

BEGIN {
  count = split("base graph trace run term syntax view refactor solve nabl dynsem coq lang api cli", layers, " ")
  for (i = 1; i <= count; i++) rank[layers[i]] = i
  # The tree needs the switches, and grace.h the tree. grace.h has the map of the rest.
  count = split("switches.h switches.c syntax grace.h library names bytecode compiler machine " \
                "primitives narrator grace.c", parts, " ")
  for (i = 1; i <= count; i++) grace_rank[parts[i]] = i
}

function refuse(why) {
  printf "%s:%d: %s\n", FILENAME, FNR, why
  failed = 1
}

FNR == 1 {
  split(FILENAME, own, "/")
  if (!(own[2] in rank)) refuse("this file is in no layer")
  in_grace = own[2] == "lang" && own[3] == "grace"
  if (in_grace && !(own[4] in grace_rank)) refuse("this file is in no part of Grace")
}

/^[ \t]*#[ \t]*include/ && match($0, /["<][^">]*[">]/) {
  path = substr($0, RSTART + 1, RLENGTH - 2)
  depth = split(path, used, "/")
  if (path ~ /\.\.\// || !(used[1] in rank)) {
    if (path ~ /\.\.\// || substr($0, RSTART, 1) == "\"") refuse(path " must be named from core/")
  } else if (own[2] in rank && rank[used[1]] > rank[own[2]]) {
    refuse(own[2] "/ may not include " path ", which is in a later layer")
  } else if (used[1] == "lang" && depth > 2 && !(own[2] == "lang" && own[3] == used[2])) {
    refuse(path " belongs to " used[2] " alone")
  } else if (in_grace && used[2] == "grace" && own[4] in grace_rank && used[3] in grace_rank &&
             grace_rank[used[3]] > grace_rank[own[4]]) {
    refuse(own[4] " may not include " path ", which is in a later part of Grace")
  }
}

END { exit failed }

# Checks that the includes of core/ point one way: a layer may use itself and those before it, and
# a language's folder is used by nothing outside it. Takes the files, by paths that start at core/.

BEGIN {
  count = split("base graph trace view lang api cli", layers, " ")
  for (i = 1; i <= count; i++) rank[layers[i]] = i
}

function refuse(why) {
  printf "%s:%d: %s\n", FILENAME, FNR, why
  failed = 1
}

FNR == 1 {
  split(FILENAME, own, "/")
  if (!(own[2] in rank)) refuse("this file is in no layer")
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
  }
}

END { exit failed }

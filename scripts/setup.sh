# What each job of ./dev needs, and how to get it. Packages come from apt where there is one and it
# may be used; anywhere else the list is printed.

CJSON_RELEASE=1.7.18

# A probe is a command's name, pkg:NAME for pkg-config, file:PATH, or fuzzer: for libFuzzer.
present() {
  case $1 in
  pkg:*) command -v pkg-config >/dev/null && pkg-config --exists "${1#pkg:}" ;;
  file:*) [[ -e ${1#file:} ]] ;;
  fuzzer:) compgen -G "$(clang -print-runtime-dir)/libclang_rt.fuzzer*" >/dev/null ;;
  *) command -v "$1" >/dev/null ;;
  esac
}

# Takes PACKAGE=PROBE pairs, and installs the packages whose probes fail.
need_packages() {
  local pair missing=() as_root=()
  for pair in "$@"; do
    present "${pair#*=}" || missing+=("${pair%%=*}")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  if present apt-get && { ((EUID == 0)) || present sudo; }; then
    echo "Installing: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null && return
  fi
  echo "Please install these packages (by their Debian names), and try again: ${missing[*]}" >&2
  exit 1
}

need_native() {
  need_packages gcc=cc libc6-dev=cc cmake=cmake ninja-build=ninja pkg-config=pkg-config \
    libcjson-dev=pkg:libcjson libgraphviz-dev=pkg:libgvc graphviz=dot
}

# Asks apt for cJSON's source through a private copy of the machine's source list, which changes
# nothing on the system.
cjson_from_apt() (
  local work=$PWD/build/deps/apt list
  mkdir -p "$work"/{sources,lists/partial,cache}
  for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
    [[ -f $list ]] || continue
    sed -E 's/^deb /deb-src /; s/^Types:.*/Types: deb-src/' "$list" >"$work/sources/${list##*/}"
  done
  local options=(-qq -o Dir::Etc::sourcelist=/dev/null -o Dir::Etc::sourceparts="$work/sources"
    -o Dir::State::lists="$work/lists" -o Dir::Cache="$work/cache" -o APT::Sandbox::User="$(id -un)")
  cd "$work"
  apt-get "${options[@]}" update >/dev/null 2>&1 || true
  apt-get "${options[@]}" source cjson >/dev/null 2>&1 && cp cjson-*/cJSON.[ch] "$1"
)

cjson_from_upstream() {
  curl -fsSL --max-time 60 "https://github.com/DaveGamble/cJSON/archive/v$CJSON_RELEASE.tar.gz" |
    tar -xz -C "$1" --strip-components=1
}

# The system's cJSON is native only, so WebAssembly needs its source. CJSON_SOURCE may name a folder.
need_cjson_source() {
  CJSON_SOURCE=${CJSON_SOURCE:-$PWD/build/deps/cjson}
  [[ -f $CJSON_SOURCE/cJSON.c ]] && return
  echo "Fetching the source of cJSON"
  mkdir -p "$CJSON_SOURCE"
  if present apt-get; then
    need_packages dpkg-dev=dpkg-source
    cjson_from_apt "$CJSON_SOURCE" || true
    rm -rf build/deps/apt
  fi
  [[ -f $CJSON_SOURCE/cJSON.c ]] || cjson_from_upstream "$CJSON_SOURCE" || {
    echo "Could not fetch cJSON. Set CJSON_SOURCE to a folder with cJSON.c and cJSON.h." >&2
    exit 1
  }
}

need_wasm() {
  need_packages cmake=cmake ninja-build=ninja emscripten=emcc
  # Debian's Emscripten finds its own JavaScript tools only through NODE_PATH.
  if [[ $(command -v emcc) == /usr/bin/emcc ]]; then
    need_packages node-acorn=file:/usr/share/nodejs/acorn
    export NODE_PATH=/usr/share/nodejs${NODE_PATH:+:$NODE_PATH}
  fi
  need_cjson_source
}

node_is_recent() {
  node -e 'const [major, minor] = process.versions.node.split(".").map(Number);
           process.exit(major > 20 || (major === 20 && minor >= 19) ? 0 : 1)'
}

# Vite needs Node 20.19, which is newer than Debian 12's; npm can supply one, under build/.
need_node() {
  need_packages nodejs=node npm=npm
  node_is_recent && return
  if [[ ! -x build/deps/node/node_modules/.bin/node ]]; then
    echo "Installing: Node 22, in build/deps/node"
    npm install --silent --prefix build/deps/node node@22
  fi
  export PATH=$PWD/build/deps/node/node_modules/.bin:$PATH
}

need_node_modules() {
  need_node
  [[ node_modules/.package-lock.json -nt package-lock.json ]] && return
  echo "Installing: the npm packages in package-lock.json"
  npm ci --no-audit --no-fund --loglevel=error
}

need_browser() {
  need_packages chromium=chromium fonts-dejavu-core=file:/usr/share/fonts/truetype/dejavu
}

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

can_install() {
  present apt-get && { ((EUID == 0)) || present sudo; }
}

apt_get() {
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@"
}

update_apt_once() {
  [[ -n ${apt_is_updated:-} ]] || apt_get update || true
  apt_is_updated=yes
}

give_up() {
  echo "$*" >&2
  exit 1
}

# Takes PACKAGE=PROBE pairs, and installs the packages whose probes fail.
need_packages() {
  local pair missing=()
  for pair in "$@"; do
    present "${pair#*=}" || missing+=("${pair%%=*}")
  done
  ((${#missing[@]})) || return 0
  if can_install; then
    echo "Installing: ${missing[*]}"
    update_apt_once
    apt_get install -y --no-install-recommends "${missing[@]}" >/dev/null && return
  fi
  give_up "Please install these packages (by their Debian names), and try again: ${missing[*]}"
}

need_native() {
  need_packages gcc=cc libc6-dev=cc cmake=cmake ninja-build=ninja pkg-config=pkg-config \
    libcjson-dev=pkg:libcjson libgraphviz-dev=pkg:libgvc graphviz=dot
}

# Runs `apt-get source` in build/deps/apt, through a private copy of the machine's
# source list, which changes nothing on the system.
sources_from_apt() (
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
  apt-get "${options[@]}" source "$@" >/dev/null 2>&1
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
    if sources_from_apt cjson; then cp build/deps/apt/cjson-*/cJSON.[ch] "$CJSON_SOURCE"; fi
    rm -rf build/deps/apt
  fi
  [[ -f $CJSON_SOURCE/cJSON.c ]] || cjson_from_upstream "$CJSON_SOURCE" ||
    give_up "Could not fetch cJSON. Set CJSON_SOURCE to a folder with cJSON.c and cJSON.h."
}

# Real Java to measure on: the main sources of three Debian packages, in build/deps/java/PACKAGE.
need_java_projects() {
  local package packages=(commons-csv commons-io libcommons-lang3-java)
  [[ -d build/deps/java/${packages[-1]} ]] && return
  echo "Fetching the sources of ${packages[*]}"
  need_packages xz-utils=xz
  sources_from_apt --tar-only "${packages[@]}" || give_up "Could not fetch them with apt-get source."
  for package in "${packages[@]}"; do
    mkdir -p "build/deps/java/$package"
    tar -xf build/deps/apt/"$package"_*.orig.tar.* -C "build/deps/java/$package" \
      --strip-components=4 --wildcards --no-wildcards-match-slash '*/src/main/java'
  done
  rm -rf build/deps/apt
}

# Debian keeps JavaScript modules in a folder that only its own build of Node searches unasked.
search_modules_in() {
  [[ :${NODE_PATH:-}: == *:$1:* ]] || export NODE_PATH=$1${NODE_PATH:+:$NODE_PATH}
}

need_wasm() {
  need_packages cmake=cmake ninja-build=ninja emscripten=emcc
  if [[ $(command -v emcc) == /usr/bin/emcc ]]; then
    need_packages node-acorn=file:/usr/share/nodejs/acorn
    search_modules_in /usr/share/nodejs
  fi
  need_cjson_source
}

# Vite needs 20.19 or a later 20, or 22.12 or anything later.
node_suits() {
  local major minor
  IFS=. read -r major minor _ <<<"$("$1" --version 2>/dev/null)"
  major=${major#v}
  ((major > 22 || (major == 22 && minor >= 12) || (major == 20 && minor >= 19)))
}

# Debian 12's Node is too old, but npm can supply another, under build/.
need_node() {
  need_packages nodejs=node npm=npm
  local npm own=$PWD/build/deps/node
  npm=$(readlink -f "$(command -v npm)")
  if [[ $npm == */share/nodejs/npm/* ]]; then search_modules_in "${npm%/npm/*}"; fi
  node_suits node && return
  if ! node_suits "$own/node_modules/.bin/node"; then
    echo "Installing: Node 22, in build/deps/node"
    npm install --silent --prefix "$own" 'node@^22.12' ||
      give_up "Please install Node 22.12 or later, and try again."
  fi
  export PATH=$own/node_modules/.bin:$PATH
}

# Takes the folder of a package.json other than the project's own.
need_node_modules() {
  local lock=${1:+$1/}package-lock.json
  need_node
  [[ ${1:-.}/node_modules/.package-lock.json -nt $lock ]] && return
  echo "Installing: the npm packages in $lock"
  (cd "${1:-.}" && npm ci --no-audit --no-fund --loglevel=error)
}

# Prints the path of the first of these browsers that starts. Ubuntu's stand-in for a snap does not.
first_working() {
  local name
  for name in "$@"; do
    "$name" --version >/dev/null 2>&1 && command -v "$name" && return
  done
  return 1
}

is_only_a_snap() {
  update_apt_once
  [[ $(LC_ALL=C apt-cache policy "$@" 2>/dev/null) =~ Candidate:\ [^[:space:]]*snap ]]
}

# Takes the variable that may name a browser, its Debian package, and its other names. Exports the
# variable, set to the browser's path.
need_browser_as() {
  local variable=$1 package=$2 path
  local advice="Please install $package or $3, or set $variable to its path, and try again."
  if [[ -n ${!variable:-} ]]; then
    path=$(first_working "${!variable}") || give_up "$variable is ${!variable}, which does not start."
  elif ! path=$(first_working "${@:2}"); then
    can_install || give_up "$advice"
    if is_only_a_snap "${@:2:4}"; then give_up "Here apt has only a stand-in for a snap. $advice"; fi
    apt-cache show "$package" >/dev/null 2>&1 || package=${package%-headless-shell}
    need_packages "$package=$package"
    path=$(first_working "$package") || give_up "$advice"
  fi
  export "$variable=$path"
  # A bare Debian has no font at all. Other systems bring their own.
  if can_install; then need_packages fonts-dejavu-core=file:/usr/share/fonts/truetype/dejavu; fi
}

# The headless shell is Chromium without its windows, which cost a fifth of the tests' time.
need_browser() {
  need_browser_as CHROMIUM chromium-headless-shell google-chrome chromium chromium-browser \
    google-chrome-stable \
    /Applications/{Chromium.app/Contents/MacOS/Chromium,"Google Chrome.app/Contents/MacOS/Google Chrome"}
}

need_firefox() {
  need_browser_as FIREFOX firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox
}

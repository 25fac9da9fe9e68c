# ./dev install and ./dev package. cmake/install.cmake says what they hold.

build_everything() {
  build_site
  build_native -DSCOPEWALK_SITE="$PWD/build/site"
}

# A relative prefix is taken from the folder that ./dev was called in.
install_to() {
  if (($# != 1)) || [[ -z $1 ]]; then
    echo "Say where, as in: ./dev install ~/.local" >&2
    exit 2
  fi
  local prefix=$1
  [[ $prefix == /* ]] || prefix=$caller/$prefix
  build_everything
  quietly cmake --install build/native --prefix "$prefix"
  echo "Installed $prefix/bin/scopewalk; the site is in $prefix/share/scopewalk/site"
}

# A .deb is made only where there is dpkg.
package() {
  local folder=build/packages generators=TGZ site
  if present dpkg; then
    need_packages dpkg-dev=dpkg-shlibdeps file=file
    generators+=";DEB"
  fi
  build_everything
  rm -rf $folder
  quietly cpack --config build/native/CPackConfig.cmake -G "$generators" -B "$PWD/$folder"
  rm -r $folder/_CPack_Packages
  site=$(build/native/scopewalk --version | tr ' ' -)-site
  cp -R build/site "$folder/$site"
  (cd $folder && cmake -E tar cf "$site.zip" --format=zip "$site" && rm -r "$site")
  printf '%s\n' $folder/*
}

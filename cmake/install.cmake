# What `cmake --install` puts where, and the packages that CPack makes of the same files.
include(GNUInstallDirs)
set(SCOPEWALK_SITE "" CACHE PATH "A built site to install; ./dev install and ./dev package give it")

install(TARGETS scopewalk library)
install(FILES core/api/scopewalk.h TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY samples DESTINATION ${CMAKE_INSTALL_DATADIR}/scopewalk)
if(SCOPEWALK_SITE)
  install(DIRECTORY ${SCOPEWALK_SITE}/ DESTINATION ${CMAKE_INSTALL_DATADIR}/scopewalk/site)
endif()

# The paths are relative to the file itself, so that a tarball works wherever it is unpacked.
file(RELATIVE_PATH PKGCONFIG_TO_INCLUDE ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(packaging/scopewalk.pc.in scopewalk.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/scopewalk.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

find_program(AWK NAMES awk mawk gawk REQUIRED)
add_custom_command(OUTPUT scopewalk.1 DEPENDS docs/command-line.md packaging/man.awk
  COMMAND ${AWK} -v version=${PROJECT_VERSION} -v out=scopewalk.1
          -f ${PROJECT_SOURCE_DIR}/packaging/man.awk ${PROJECT_SOURCE_DIR}/docs/command-line.md VERBATIM)
add_custom_target(manual ALL DEPENDS scopewalk.1)
install(FILES ${PROJECT_BINARY_DIR}/scopewalk.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_CONTACT "The Scopewalk authors")
set(CPACK_PACKAGE_VENDOR ${CPACK_PACKAGE_CONTACT})
set(CPACK_PACKAGE_DESCRIPTION "Scopewalk runs a program, records how its scope graph grows, and explains any lookup:
which declaration a name came to, which others it might have, and why. This package has
the command, the C library and the playground, which is a static site.")
string(TOLOWER "scopewalk-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}"
       CPACK_PACKAGE_FILE_NAME)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# Graphviz loads its layouts and formats as plugins, which no linker's record names.
set(CPACK_DEBIAN_PACKAGE_DEPENDS graphviz)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-liberation)
include(CPack)

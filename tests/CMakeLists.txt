# Every C file in unit/, property/ and language/ is one cmocka program.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB SUPPORT_SOURCES CONFIGURE_DEPENDS support/*.c)
add_library(support STATIC ${SUPPORT_SOURCES})
target_include_directories(support PUBLIC .)
target_compile_definitions(support PUBLIC _POSIX_C_SOURCE=200809L)
target_link_libraries(support PUBLIC core PkgConfig::CMOCKA)

function(add_c_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 400)
endfunction()

file(GLOB TEST_SOURCES CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     unit/*.c property/*.c language/*.c)
foreach(source IN LISTS TEST_SOURCES)
  string(REGEX REPLACE "(.*)/(.*)\\.c$" "\\1_\\2" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE support)
  if(NOT name STREQUAL language_programs)
    add_c_test(${name} ${name})
  endif()
endforeach()

# Each language's programs are a test of their own, so that they can run side by side.
file(GLOB PROGRAMS CONFIGURE_DEPENDS language/*/* ${PROJECT_SOURCE_DIR}/samples/*/*)
list(TRANSFORM PROGRAMS REPLACE ".*/([^/]*)/[^/]*$" "\\1" OUTPUT_VARIABLE LANGUAGES)
list(REMOVE_DUPLICATES LANGUAGES)
foreach(language IN LISTS LANGUAGES)
  add_c_test(language_${language} language_programs /${language}/)
endforeach()

add_subdirectory(fuzz)

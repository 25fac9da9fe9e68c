# One build: the native program and library, or under emcmake the WebAssembly module.
cmake_minimum_required(VERSION 3.18)
project(scopewalk VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Shows why a name means what it means, with scope graphs")

option(SCOPEWALK_TESTS "Build the tests, which need cmocka" OFF)
option(SCOPEWALK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SCOPEWALK_FUZZ "Link the tests' fuzz targets with libFuzzer, which needs clang" OFF)
set(SCOPEWALK_CJSON_SOURCE "" CACHE PATH "A folder with cJSON.c, for the WebAssembly build")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
if(SCOPEWALK_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
  # Each test program is linked with all of the core, which gold does in a third of the time.
  include(CheckLinkerFlag)
  check_linker_flag(C -fuse-ld=gold HAS_GOLD)
  add_link_options($<$<BOOL:${HAS_GOLD}>:-fuse-ld=gold>)
  set_source_files_properties(core/base/arena.c PROPERTIES COMPILE_DEFINITIONS SCOPEWALK_SANITIZE)
endif()
if(SCOPEWALK_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Initialisers that name only some fields are how this code says "the rest is zero".
add_library(warnings INTERFACE)
target_compile_options(warnings INTERFACE -Wall -Wextra -Wshadow -Wstrict-prototypes
  -Wmissing-prototypes -Wvla -Wformat=2 -Wno-missing-field-initializers)
# Another compiler's new warning must not stop a user's build.
if("${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}" MATCHES "^(GNU 12|Clang 14)\\.")
  target_compile_options(warnings INTERFACE -Werror)
endif()

if(EMSCRIPTEN)
  include(wasm/compiler.cmake)
  add_compile_options(-flto)
  add_library(cjson STATIC ${SCOPEWALK_CJSON_SOURCE}/cJSON.c)
  target_include_directories(cjson SYSTEM PUBLIC ${SCOPEWALK_CJSON_SOURCE})
else()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)
  add_library(cjson ALIAS PkgConfig::CJSON)
endif()

file(GLOB_RECURSE CORE_SOURCES CONFIGURE_DEPENDS core/*.c)
list(FILTER CORE_SOURCES EXCLUDE REGEX "/core/cli/[^/]*$")

# Parts of a language that are written in that language are built in as C strings.
# So is what all models in Coq have in common. core/coq/terms.v becomes coq_terms_text.
file(GLOB_RECURSE PRELUDES CONFIGURE_DEPENDS core/lang/*.grace core/coq/*.v)
foreach(prelude IN LISTS PRELUDES)
  get_filename_component(name ${prelude} NAME_WE)
  if(prelude MATCHES "\\.v$")
    set(name coq_${name})
  else()
    set(name grace_${name})
  endif()
  set(embedded ${PROJECT_BINARY_DIR}/embedded/${name}.c)
  add_custom_command(OUTPUT ${embedded} DEPENDS ${prelude} cmake/embed.cmake
    COMMAND ${CMAKE_COMMAND} -DINPUT=${prelude} -DOUTPUT=${embedded} -DNAME=${name}_text
            -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake VERBATIM)
  list(APPEND CORE_SOURCES ${embedded})
endforeach()

# So is each language that is defined as text, except in WebAssembly: the page fetches those.
file(GLOB GRAMMARS CONFIGURE_DEPENDS core/lang/*/*.sdf3)
list(TRANSFORM GRAMMARS REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES GRAMMARS)
foreach(folder IN LISTS GRAMMARS)
  get_filename_component(name ${folder} NAME)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.sdf3 ${folder}/*.mstx ${folder}/*.nab
       ${folder}/*.ts ${folder}/*.ds)
  set(embedded ${PROJECT_BINARY_DIR}/embedded/${name}_definition.c)
  add_custom_command(OUTPUT ${embedded} DEPENDS ${files} cmake/embed-definition.cmake
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} "-DFILES=${files}" -DOUTPUT=${embedded}
            -P ${PROJECT_SOURCE_DIR}/cmake/embed-definition.cmake VERBATIM)
  if(NOT EMSCRIPTEN)
    list(APPEND CORE_SOURCES ${embedded})
  endif()
endforeach()

add_library(core OBJECT ${CORE_SOURCES})
target_include_directories(core PUBLIC core)
target_compile_definitions(core PRIVATE SCOPEWALK_VERSION="${PROJECT_VERSION}")
target_link_libraries(core PUBLIC cjson warnings m)

if(EMSCRIPTEN)
  include(wasm/module.cmake)
  return()
endif()

set_target_properties(core PROPERTIES POSITION_INDEPENDENT_CODE ON)
add_library(library SHARED)
target_link_libraries(library PRIVATE core)
set_target_properties(library PROPERTIES OUTPUT_NAME scopewalk VERSION ${PROJECT_VERSION} SOVERSION 0)

find_package(Threads REQUIRED)
pkg_check_modules(GRAPHVIZ REQUIRED IMPORTED_TARGET libgvc libcgraph)
file(GLOB CLI_SOURCES CONFIGURE_DEPENDS core/cli/*.c)
add_executable(scopewalk ${CLI_SOURCES})
target_compile_definitions(scopewalk PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(scopewalk PRIVATE core PkgConfig::GRAPHVIZ Threads::Threads)

include(cmake/install.cmake)

# The tests that run under Node reach the library through this, in the build that users get.
add_executable(relay EXCLUDE_FROM_ALL tests/wasm/relay.c)
target_include_directories(relay PRIVATE core/api)
target_compile_definitions(relay PRIVATE _POSIX_C_SOURCE=200809L)
target_link_libraries(relay PRIVATE library warnings)

if(SCOPEWALK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

# The WebAssembly modules: scopewalk.h, with malloc() and free() to pass a request in.
add_library(module INTERFACE)
add_executable(whole)
target_link_libraries(whole PRIVATE core module)
set_target_properties(whole PROPERTIES OUTPUT_NAME scopewalk)

# That one is for Node. The page has one with the first language and one with the others, so that a
# visit fetches only one. The linker leaves out all that these two files' tables no longer lead to.
foreach(part first others)
  add_executable(${part} core/lang/registry.c core/api/requests.c
    "$<FILTER:$<TARGET_OBJECTS:core>,EXCLUDE,/(lang/registry|api/requests)\\.c>")
  target_include_directories(${part} PRIVATE core)
  target_link_libraries(${part} PRIVATE cjson warnings module)
endforeach()
target_compile_definitions(first PRIVATE FIRST_LANGUAGE_ALONE)
target_compile_definitions(others PRIVATE OTHER_LANGUAGES_ALONE)

set_target_properties(whole first others PROPERTIES SUFFIX .mjs
  LINK_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/stack.js)

# The page downloads all of this, so only what a long run spends its time in is compiled for speed.
set(cold ${CORE_SOURCES})
list(FILTER cold EXCLUDE REGEX "/core/(base/(arena|map|names)|trace/trace|graph/graph)\\.c$")
list(FILTER cold EXCLUDE REGEX "/core/lang/grace/(machine/[a-z]*|primitives/(lists|tables|primitives))\\.c$")
list(APPEND cold ${PROJECT_SOURCE_DIR}/core/lang/grace/machine/unwind.c)
# Completion reads a definition, parses and solves between two keys.
list(FILTER cold EXCLUDE REGEX "/core/(base/(decode|source|text|unicode)|run/scanner|term/(compare|term|unify))\\.c$")
list(FILTER cold EXCLUDE REGEX "/core/syntax/(analysis|forest|lookahead|parser|program|table|tokens)\\.c$")
list(FILTER cold EXCLUDE REGEX "/core/solve/(agenda|match|parse|permission|places|promises|solve|solver)\\.c$")
set_source_files_properties(${cold} PROPERTIES COMPILE_OPTIONS "-Oz;-fno-inline-functions")
target_compile_options(cjson PRIVATE -Oz -fno-inline-functions)
# Every browser that the page is built for has these instructions, which stand for whole sequences.
target_compile_options(core PRIVATE -msign-ext -mnontrapping-fptoint -mbulk-memory -fno-unroll-loops)

# Emscripten renamed the setting for the stack's size in 3.1.27.
if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
  set(stack TOTAL_STACK)
else()
  set(stack STACK_SIZE)
endif()

# The link is for size too: -Oz, little inlining between files, and the small allocator.
# INCOMING_MODULE_JS_API lists what binding.ts passes in: from 6.0.2, wasmBinary is otherwise ignored.
target_link_options(module INTERFACE -Oz -flto -Wl,-mllvm,-inline-threshold=0 -sMALLOC=emmalloc
  --no-entry --js-library=${CMAKE_CURRENT_LIST_DIR}/stack.js
  -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
  -s${stack}=8MB -sINITIAL_MEMORY=32MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sABORTING_MALLOC=0
  -sINCOMING_MODULE_JS_API=wasmBinary,locateFile
  -sEXPORTED_FUNCTIONS=_scopewalk_open,_scopewalk_request,_scopewalk_close,_malloc,_free
  -sEXPORTED_RUNTIME_METHODS=UTF8ToString,stringToUTF8,lengthBytesUTF8)
if(NOT EMSCRIPTEN_VERSION VERSION_LESS 4.0.7)
  target_link_options(module INTERFACE
    -sEXPORTED_RUNTIME_METHODS=UTF8ToString,stringToUTF8,lengthBytesUTF8,HEAPU8)
endif()

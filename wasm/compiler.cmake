# emcc is a Python program that takes as long to start as Clang takes to compile a file. So it is
# asked once which Clang it would run, and with which flags, and after that it only links.
execute_process(COMMAND ${CMAKE_C_COMPILER} --cflags
  OUTPUT_VARIABLE flags OUTPUT_STRIP_TRAILING_WHITESPACE)
execute_process(COMMAND ${CMAKE_C_COMPILER} -v -c -x c /dev/null -o ${PROJECT_BINARY_DIR}/empty.o
  ERROR_VARIABLE commands OUTPUT_QUIET)
string(REGEX MATCH "/[^\" \n]*/clang(-[0-9]+)?" clang "${commands}")
if(flags AND EXISTS "${clang}")
  string(REPLACE "<CMAKE_C_COMPILER>" "${clang} ${flags}" CMAKE_C_COMPILE_OBJECT
         "${CMAKE_C_COMPILE_OBJECT}")
endif()

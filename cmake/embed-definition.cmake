# Writes the FILES of the definition in FOLDER to OUTPUT as C: an array of Inputs that is called after
# the folder, with a blank one at its end.
get_filename_component(id ${FOLDER} NAME)
set(count 0)
foreach(path IN LISTS FILES)
  file(READ ${path} hex HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," characters "${hex}")
  file(RELATIVE_PATH name ${FOLDER} ${path})
  string(APPEND texts "static const char text${count}[] = {${characters}0};\n")
  string(APPEND entries "{\"${id}/${name}\", text${count}, sizeof text${count} - 1},")
  math(EXPR count "${count} + 1")
endforeach()
file(WRITE ${OUTPUT} "#include \"run/run.h\"\n${texts}extern const Input ${id}_definition[];\n"
                     "const Input ${id}_definition[] = {${entries}{0}};\n")

# Writes the file INPUT to OUTPUT as C: an array of characters called NAME, with a terminator.
file(READ ${INPUT} hex HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1'," characters "${hex}")
file(WRITE ${OUTPUT} "extern const char ${NAME}[];\nconst char ${NAME}[] = {${characters}0};\n")

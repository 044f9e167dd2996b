/* A large subject, read in place rather than copied. */
#ifndef INPUT_MAPPING_H
#define INPUT_MAPPING_H

#include "src/input/file.h"

/* For one command that then ends the program: the text, with a NUL after it, lasts until then, and
 * would change with the file. If the file shrinks, the program ends with an error and status 2.
 * It is not checked for being UTF-8. False for all but a large ordinary file that needs no
 * decoding; input_read_file then reads it, or says what is wrong. */
bool input_map_subject(const char *path, InputFormat format, RxText *text);

#endif

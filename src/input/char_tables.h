/* Character tables from the C library, for --locale. */
#ifndef INPUT_CHAR_TABLES_H
#define INPUT_CHAR_TABLES_H

#include "engine/rxdbg.h"

/* Fails when no such locale is installed. The program's own locale does not change. */
bool input_char_tables(const char *locale, RxCharTables *tables, RxError *error);

#endif

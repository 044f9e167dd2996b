/* A debugger and a console in memory, for tests of commands. A test has one at a time. */
#ifndef TESTS_SUPPORT_SESSION_H
#define TESTS_SUPPORT_SESSION_H

#include <criterion/criterion.h>

#include "src/command/command.h"

typedef struct {
    Debugger *debugger;
    Console console;
    Page page;     /* results and messages alike */
    Status status; /* of the last line */
    Buffer printed;
} Session;

extern Session session;

/* A suite's .init and .fini. The second also removes the scratch folder. */
void session_start(void);
void session_finish(void);

/* Each returns what was printed, which lasts until the next call. */
const char *session_type(const char *lines);  /* at the prompt; only the last line's output */
const char *session_script(const char *text); /* as a script named "test" */
const char *session_batch(const char *request);

#define EXPECT_IN(text, part)                                                     \
    do {                                                                          \
        const char *whole_ = (text), *part_ = (part);                             \
        cr_expect(strstr(whole_, part_), "\"%s\" is not in:\n%s", part_, whole_); \
    } while (0)

#endif

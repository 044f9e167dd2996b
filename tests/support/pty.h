/* The real program on a pseudo-terminal, with libvterm as the screen.
 *
 * A test has one terminal at a time. Whatever expects something waits for it, and fails the test
 * with a picture of the screen when it does not come. */
#ifndef TESTS_SUPPORT_PTY_H
#define TESTS_SUPPORT_PTY_H

#include <stdbool.h>

#include "tests/support/scratch.h"

#define ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

#define UP "\033OA"
#define DOWN "\033OB"
#define RIGHT "\033OC"
#define LEFT "\033OD"
#define HOME "\033OH"
#define END "\033OF"
#define PAGE_UP "\033[5~"
#define PAGE_DOWN "\033[6~"
#define DELETE "\033[3~"
#define F1 "\033OP"
#define F2 "\033OQ"
#define F10 "\033[21~"
#define BACK_TAB "\033[Z"
#define BACKSPACE "\177"
#define ESC "\033"
#define CTRL_A "\001"
#define CTRL_C "\003"
#define CTRL_D "\004"
#define CTRL_E "\005"
#define CTRL_G "\007"
#define CTRL_O "\017"
#define CTRL_R "\022"
#define CTRL_U "\025"
#define CTRL_V "\026"
#define CTRL_W "\027"
#define CTRL_X "\030"
#define CTRL_Y "\031"
#define CTRL_Z "\032"
#define PASTE(text) "\033[200~" text "\033[201~"

typedef struct {
    int columns, rows;
} PtySize;

typedef struct {
    const char *const *arguments;
    PtySize size;                   /* 80x24 when zero */
    const char *const *environment; /* NAME=VALUE, over an xterm with 256 colours and UTF-8 */
    bool shell;                     /* run `sh` with the arguments instead; $RXDBG is the program */
} PtySetup;

typedef struct {
    int row, column;
} PtyPlace;

typedef struct {
    bool bold, underline, reverse;
    bool coloured, has_background;
} PtyLook;

/* The program runs in the scratch folder, which is also its home and holds its state. */
void pty_start(PtySetup setup);
/* Ends the program if it still runs, and removes the folder; a suite's .fini. */
void pty_finish(void);

void pty_send(const char *keys);
void pty_click(PtyPlace place);
void pty_wheel_down(PtyPlace place);
void pty_resize(PtySize size);
void pty_signal(int number);
/* As when the terminal's window is closed. */
void pty_hang_up(void);

/* `text` may span rows, which have no blanks at their ends. Returns where it starts. */
PtyPlace pty_expect(const char *text);
void pty_expect_gone(const char *text);
/* For control sequences that leave no trace on the screen. */
void pty_expect_written(const char *bytes);
void pty_expect_at(PtyPlace place, const char *text);
void pty_expect_cursor(PtyPlace place);
/* The modes of the terminal are those that the program found. */
void pty_expect_restored(void);
/* Waits for the end. Returns the exit status, or 128 and the signal, as a shell does. */
int pty_wait_for_exit(void);

/* The screen as last read, a line for each row. It lasts until the next call of any of these. */
const char *pty_screen(void);
PtyLook pty_look(PtyPlace place);

#endif

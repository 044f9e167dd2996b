#include "ui/tui/terminal.h"

#include <curses.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

#include "ui/tui/signals.h"

/* Clicks, drags and the wheel, reported in the form that has no limit on the column. */
#define MOUSE_ON "\033[?1000h\033[?1002h\033[?1006h"
#define MOUSE_OFF "\033[?1006l\033[?1002l\033[?1000l"
#define PASTE_ON "\033[?2004h"
#define PASTE_OFF "\033[?2004l"

static struct {
    FILE *keys;
    SCREEN *screen;
    TERMINAL *earlier; /* Readline's, when the REPL is running */
    bool mouse, guards_exit;
} terminal;

static bool has_capability(const char *name)
{
    return tigetstr(name) != NULL;
}

/* Terminfo seldom lists these modes; a terminal with a mouse takes them or ignores them. */
static void set_mode(const char *sequence)
{
    if (!has_capability("kmous"))
        return;
    fputs(sequence, stdout);
    fflush(stdout);
}

static void enter_modes(void)
{
    set_mode(terminal.mouse ? PASTE_ON MOUSE_ON : PASTE_ON);
}

static void leave_screen(void)
{
    set_mode(MOUSE_OFF PASTE_OFF);
    endwin();
}

static FILE *open_keys(void)
{
    return isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "re");
}

static void release(void)
{
    if (terminal.screen)
        delscreen(terminal.screen);
    terminal.screen = NULL;
    set_curterm(terminal.earlier);
    if (terminal.keys != stdin)
        fclose(terminal.keys);
}

static bool refuse(const char *problem)
{
    const char *name = getenv("TERM");
    fprintf(stderr,
            "rxdbg: the terminal type \"%s\" %s\n"
            "hint: set TERM, for example to xterm-256color, or use `rxdbg trace`\n",
            name ? name : "", problem);
    release();
    return false;
}

/* Ctrl-S is Readline's forward search, and must not freeze the screen. */
static void turn_off_flow_control(void)
{
    struct termios modes;
    if (tcgetattr(terminal_input(), &modes) != 0)
        return;
    modes.c_iflag &= ~(tcflag_t)IXON;
    tcsetattr(terminal_input(), TCSANOW, &modes);
    def_prog_mode();
}

/* ncurses prefers LINES and COLUMNS, which a shell may have exported at another size. */
static void take_size(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(size.ws_row, size.ws_col);
    clearok(curscr, TRUE);
}

/* For an exit from deep inside, as when memory runs out. */
static void leave_screen_if_open(void)
{
    if (terminal.screen)
        leave_screen();
}

bool terminal_open(void)
{
    terminal.keys = isatty(STDOUT_FILENO) ? open_keys() : NULL;
    if (!terminal.keys) {
        fprintf(stderr, "rxdbg: the full-screen debugger needs a terminal: %s\n", strerror(errno));
        return false;
    }
    fflush(stdout);
    terminal.earlier = set_curterm(NULL);
    terminal.screen = newterm(NULL, stdout, terminal.keys);
    if (!terminal.screen)
        return refuse("is unknown");
    if (!has_capability("cup")) {
        endwin();
        return refuse("cannot move the cursor");
    }
    if (!terminal.guards_exit)
        terminal.guards_exit = atexit(leave_screen_if_open) == 0;
    cbreak();
    noecho();
    nonl();
    noqiflush();
    typeahead(-1);
    turn_off_flow_control();
    take_size();
    terminal.mouse = true;
    enter_modes();
    return true;
}

void terminal_close(void)
{
    leave_screen();
    clearerr(stdout); /* a terminal that has gone is no failure to write results */
    release();
}

int terminal_input(void)
{
    return fileno(terminal.keys);
}

static void return_to_screen(void)
{
    reset_prog_mode();
    doupdate();
    enter_modes();
}

void terminal_lend(void)
{
    leave_screen();
    signals_release();
}

void terminal_take_back(void)
{
    signals_catch();
    return_to_screen();
    take_size();
}

bool terminal_follow_signals(void)
{
    bool suspended = signals_take(SIGTSTP);
    if (suspended) {
        leave_screen();
        signals_suspend();
    }
    bool resumed = signals_take(SIGCONT) || suspended;
    if (resumed)
        return_to_screen();
    if (!signals_take(SIGWINCH) && !resumed)
        return false;
    take_size();
    return true;
}

void terminal_set_mouse(bool on)
{
    terminal.mouse = on;
    set_mode(on ? MOUSE_ON : MOUSE_OFF);
}

bool terminal_has_mouse(void)
{
    return terminal.mouse;
}

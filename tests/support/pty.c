#include "tests/support/pty.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#include <utmp.h>
#include <vterm.h>

#include "engine/base/text.h"
#include "src/base/buffer.h"

enum {
    PATIENCE = 40, /* seconds; only a failing test waits so long */
    GLANCE = 20,   /* milliseconds between looks at what sends no output, such as an exit */
    WIDE_TAIL = -1 /* libvterm's mark for the second cell of a wide character */
};

static struct {
    int master;
    pid_t child;
    int status;
    struct termios first_modes;
    VTerm *emulator;
    PtySize size;
    bool alternate_screen, mouse, cursor_hidden;
    Buffer screen, output;
} pty;

static void set_environment(const char *program, const char *const *more)
{
    clearenv();
    setenv("PATH", "/usr/bin:/bin", 1);
    setenv("TERM", "xterm-256color", 1);
    setenv("LANG", "C.UTF-8", 1);
    setenv("INPUTRC", "/dev/null", 1);
    setenv("HOME", scratch_path(""), 1);
    setenv("RXDBG", program, 1);
    for (; more && *more; more++)
        putenv((char *)*more);
}

static _Noreturn void run_child(const char *program, PtySetup setup)
{
    const char *arguments[32] = {setup.shell ? "/bin/sh" : program};
    for (size_t i = 0; setup.arguments && setup.arguments[i]; i++)
        arguments[i + 1] = setup.arguments[i];
    /* The test runner's own way with signals must not reach the program. */
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    set_environment(program, setup.environment);
    if (chdir(scratch_path("")) == 0)
        execv(arguments[0], (char *const *)arguments);
    _exit(127);
}

static int note_property(VTermProp property, VTermValue *value, void *data)
{
    (void)data;
    if (property == VTERM_PROP_ALTSCREEN)
        pty.alternate_screen = value->boolean;
    else if (property == VTERM_PROP_MOUSE)
        pty.mouse = value->number != VTERM_PROP_MOUSE_NONE;
    else if (property == VTERM_PROP_CURSORVISIBLE)
        pty.cursor_hidden = !value->boolean;
    return 1;
}

static void start_emulator(void)
{
    static const VTermScreenCallbacks CALLBACKS = {.settermprop = note_property};
    pty.emulator = vterm_new(pty.size.rows, pty.size.columns);
    vterm_set_utf8(pty.emulator, 1);
    VTermScreen *screen = vterm_obtain_screen(pty.emulator);
    vterm_screen_set_callbacks(screen, &CALLBACKS, NULL);
    vterm_screen_enable_altscreen(screen, 1);
    vterm_screen_reset(screen, 1);
}

static struct winsize window_size(void)
{
    return (struct winsize){.ws_row = (unsigned short)pty.size.rows,
                            .ws_col = (unsigned short)pty.size.columns};
}

void pty_start(PtySetup setup)
{
    const char *program = build_path("rxdbg");
    cr_assert(access(program, X_OK) == 0, "%s has not been built", program);
    cr_assert(scratch_path("")); /* made before the fork, so that both sides have the same */
    pty.size = setup.size.rows ? setup.size : (PtySize){80, 24};
    start_emulator();

    int slave;
    struct winsize size = window_size();
    cr_assert(openpty(&pty.master, &slave, NULL, NULL, &size) == 0);
    tcgetattr(slave, &pty.first_modes);
    fcntl(pty.master, F_SETFD, FD_CLOEXEC);
    fcntl(pty.master, F_SETFL, O_NONBLOCK);
    pty.child = fork();
    if (pty.child == 0) {
        login_tty(slave);
        run_child(program, setup);
    }
    close(slave);
    cr_assert(pty.child > 0);
}

void pty_finish(void)
{
    if (pty.child > 0) {
        kill(pty.child, SIGKILL);
        waitpid(pty.child, NULL, 0);
    }
    if (pty.emulator) {
        pty_hang_up();
        vterm_free(pty.emulator);
    }
    scratch_remove();
    buffer_free(&pty.screen);
    buffer_free(&pty.output);
    memset(&pty, 0, sizeof pty);
}

/* Waits a moment for output, and shows all that there is. */
static void read_output(int milliseconds)
{
    /* libvterm 0.1 garbles a character that is split between two writes, so write it all. */
    static char bytes[1 << 16];
    static size_t held;
    struct pollfd output = {.fd = pty.master, .events = POLLIN};
    if (poll(&output, 1, milliseconds) > 0 && !(output.revents & POLLIN))
        poll(NULL, 0, milliseconds);
    for (ssize_t got; (got = read(pty.master, bytes + held, sizeof bytes - held)) > 0;) {
        size_t length = held + (size_t)got;
        size_t whole = rx_utf8_valid_length((RxText){bytes, length});
        held = length - whole < 4 ? length - whole : 0;
        vterm_input_write(pty.emulator, bytes, length - held);
        buffer_add(&pty.output, (RxText){bytes, length - held});
        memmove(bytes, bytes + length - held, held);
    }
}

void pty_send(const char *keys)
{
    time_t start = time(NULL);
    for (size_t left = strlen(keys); left > 0;) {
        ssize_t written = write(pty.master, keys, left);
        cr_assert(time(NULL) - start < PATIENCE, "the program reads no keys:\n%s", pty_screen());
        if (written <= 0) {
            read_output(GLANCE);
            continue;
        }
        keys += written;
        left -= (size_t)written;
    }
}

/* The emulator reports it in the form that the program has asked for. */
static void press_button(PtyPlace place, int button)
{
    char report[128];
    if (!pty.mouse)
        return;
    vterm_mouse_move(pty.emulator, place.row, place.column, VTERM_MOD_NONE);
    vterm_output_read(pty.emulator, report, sizeof report);
    vterm_mouse_button(pty.emulator, button, true, VTERM_MOD_NONE);
    vterm_mouse_button(pty.emulator, button, false, VTERM_MOD_NONE);
    report[vterm_output_read(pty.emulator, report, sizeof report - 1)] = '\0';
    pty_send(report);
}

void pty_click(PtyPlace place)
{
    press_button(place, 1);
}

void pty_wheel_down(PtyPlace place)
{
    press_button(place, 5);
}

void pty_resize(PtySize size)
{
    pty.size = size;
    vterm_set_size(pty.emulator, size.rows, size.columns);
    struct winsize window = window_size();
    cr_assert(ioctl(pty.master, TIOCSWINSZ, &window) == 0);
}

void pty_signal(int number)
{
    cr_assert(pty.child > 0 && kill(pty.child, number) == 0);
}

void pty_hang_up(void)
{
    if (pty.master >= 0)
        close(pty.master);
    pty.master = -1;
}

static VTermScreenCell cell_at(PtyPlace place)
{
    VTermScreenCell cell = {0};
    vterm_screen_get_cell(vterm_obtain_screen(pty.emulator), (VTermPos){place.row, place.column},
                          &cell);
    return cell;
}

static void add_cell(PtyPlace place)
{
    VTermScreenCell cell = cell_at(place);
    if (cell.chars[0] == (uint32_t)WIDE_TAIL)
        return;
    if (cell.chars[0] == 0)
        buffer_add_byte(&pty.screen, ' ');
    for (size_t i = 0; i < VTERM_MAX_CHARS_PER_CELL && cell.chars[i]; i++)
        buffer_add_code(&pty.screen, cell.chars[i]);
}

/* Reads the screen, and returns the last cell whose text starts at or before `offset`. */
static PtyPlace read_screen(size_t offset)
{
    PtyPlace found = {0};
    buffer_clear(&pty.screen);
    for (PtyPlace place = {0}; place.row < pty.size.rows; place.row++) {
        for (place.column = 0; place.column < pty.size.columns; place.column++) {
            if (pty.screen.length <= offset)
                found = place;
            add_cell(place);
        }
        while (pty.screen.length > 0 && pty.screen.data[pty.screen.length - 1] == ' ')
            pty.screen.length--;
        buffer_add_byte(&pty.screen, '\n');
    }
    return found;
}

const char *pty_screen(void)
{
    read_screen(0);
    return pty.screen.data;
}

PtyLook pty_look(PtyPlace place)
{
    VTermScreenCell cell = cell_at(place);
    return (PtyLook){cell.attrs.bold, cell.attrs.underline, cell.attrs.reverse,
                     !VTERM_COLOR_IS_DEFAULT_FG(&cell.fg), !VTERM_COLOR_IS_DEFAULT_BG(&cell.bg)};
}

typedef struct {
    const char *text;
    PtyPlace place;
} Wanted;

static void wait_until(bool (*holds)(Wanted), Wanted wanted, const char *what)
{
    read_output(0);
    for (time_t start = time(NULL); !holds(wanted); read_output(GLANCE))
        cr_assert(time(NULL) - start < PATIENCE, "waited in vain for %s %s\n%s", what,
                  wanted.text ? wanted.text : "", pty_screen());
}

static bool is_shown(Wanted wanted)
{
    return strstr(pty_screen(), wanted.text) != NULL;
}

static bool is_gone(Wanted wanted)
{
    return !is_shown(wanted);
}

static bool is_shown_at(Wanted wanted)
{
    buffer_clear(&pty.screen);
    for (; wanted.place.column < pty.size.columns; wanted.place.column++)
        add_cell(wanted.place);
    return strncmp(buffer_string(&pty.screen), wanted.text, strlen(wanted.text)) == 0;
}

static bool has_cursor_at(Wanted wanted)
{
    VTermPos cursor;
    vterm_state_get_cursorpos(vterm_obtain_state(pty.emulator), &cursor);
    return !pty.cursor_hidden && cursor.row == wanted.place.row &&
           cursor.col == wanted.place.column;
}

/* The emulator brackets a paste only while that mode is on. */
static bool brackets_pastes(void)
{
    char bytes[256];
    vterm_output_read(pty.emulator, bytes, sizeof bytes);
    vterm_keyboard_start_paste(pty.emulator);
    return vterm_output_read(pty.emulator, bytes, sizeof bytes) > 0;
}

static bool is_restored(Wanted unused)
{
    (void)unused;
    struct termios modes;
    return tcgetattr(pty.master, &modes) == 0 && modes.c_lflag == pty.first_modes.c_lflag &&
           modes.c_iflag == pty.first_modes.c_iflag && modes.c_oflag == pty.first_modes.c_oflag &&
           !pty.alternate_screen && !pty.mouse && !pty.cursor_hidden && !brackets_pastes();
}

static bool has_ended(Wanted unused)
{
    (void)unused;
    if (pty.child > 0 && waitpid(pty.child, &pty.status, WNOHANG) == pty.child)
        pty.child = 0;
    return pty.child == 0;
}

static bool was_written(Wanted wanted)
{
    return memmem(buffer_string(&pty.output), pty.output.length, wanted.text, strlen(wanted.text));
}

void pty_expect_written(const char *bytes)
{
    wait_until(was_written, (Wanted){.text = bytes}, "the bytes");
}

PtyPlace pty_expect(const char *text)
{
    wait_until(is_shown, (Wanted){.text = text}, "the text");
    return read_screen((size_t)(strstr(pty.screen.data, text) - pty.screen.data));
}

void pty_expect_gone(const char *text)
{
    wait_until(is_gone, (Wanted){.text = text}, "the end of");
}

void pty_expect_at(PtyPlace place, const char *text)
{
    wait_until(is_shown_at, (Wanted){text, place}, "this in its place:");
}

void pty_expect_cursor(PtyPlace place)
{
    wait_until(has_cursor_at, (Wanted){.place = place}, "the cursor");
}

void pty_expect_restored(void)
{
    wait_until(is_restored, (Wanted){0}, "the terminal to be restored");
}

int pty_wait_for_exit(void)
{
    wait_until(has_ended, (Wanted){0}, "the program to end");
    read_output(0);
    return WIFSIGNALED(pty.status) ? 128 + WTERMSIG(pty.status) : WEXITSTATUS(pty.status);
}

#include "ui/tui/events.h"

#include <curses.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "ui/tui/signals.h"
#include "ui/tui/terminal.h"

enum {
    ESCAPE_WAIT = 25,  /* milliseconds after which an Esc is a key and starts no sequence */
    REST_WAIT = 250,   /* for the rest of a sequence or character */
    PASTE_WAIT = 3000, /* for more of a paste whose end has not come */
    LONGEST_SEQUENCE = 32,
    MOST_EMPTY_READS = 20,
};

/* Terminals differ from their terminfo entries, above all through tmux and ssh. */
static const struct {
    const char *sequence;
    int key;
} USUAL_KEYS[] = {
    {"\033[A", KEY_UP},     {"\033[B", KEY_DOWN},   {"\033[C", KEY_RIGHT}, {"\033[D", KEY_LEFT},
    {"\033OA", KEY_UP},     {"\033OB", KEY_DOWN},   {"\033OC", KEY_RIGHT}, {"\033OD", KEY_LEFT},
    {"\033[H", KEY_HOME},   {"\033OH", KEY_HOME},   {"\033[1~", KEY_HOME}, {"\033[7~", KEY_HOME},
    {"\033[F", KEY_END},    {"\033OF", KEY_END},    {"\033[4~", KEY_END},  {"\033[8~", KEY_END},
    {"\033[5~", KEY_PPAGE}, {"\033[6~", KEY_NPAGE}, {"\033[3~", KEY_DC},   {"\033[Z", KEY_BTAB},
};

static struct {
    WINDOW *pad; /* reading from a pad, unlike a window, does not refresh the screen */
    RX_ARRAY(char) text;
    Event waiting;
    int empty_reads; /* in a row */
} input;

void events_start(void)
{
    input.pad = newpad(1, 1);
    input.waiting = (Event){0};
    keypad(input.pad, TRUE);
    set_escdelay(ESCAPE_WAIT);
    keyok(KEY_MOUSE, FALSE); /* ncurses knows only the one form of report that terminfo names */
    for (size_t i = 0; i < RX_COUNT_OF(USUAL_KEYS); i++)
        define_key(USUAL_KEYS[i].sequence, USUAL_KEYS[i].key);
}

void events_stop(void)
{
    delwin(input.pad);
    free(input.text.items);
    memset(&input, 0, sizeof input);
}

static int read_code(int milliseconds)
{
    wtimeout(input.pad, milliseconds);
    return wgetch(input.pad);
}

/* The text is always followed by a NUL. */
static void keep_byte(int byte)
{
    if (!RX_RESERVE(&input.text, input.text.count + 2))
        return;
    input.text.items[input.text.count++] = (char)byte;
    input.text.items[input.text.count] = '\0';
}

static void keep_code(int code)
{
    if (code < KEY_MIN) {
        keep_byte(code);
        return;
    }
    char *sequence = keybound(code, 0);
    for (const char *at = sequence; at && *at; at++)
        keep_byte(*at);
    free(sequence);
}

static bool text_ends_with(const char *ending)
{
    size_t length = strlen(ending);
    return input.text.count >= length &&
           memcmp(input.text.items + input.text.count - length, ending, length) == 0;
}

static Event event_with_text(EventKind kind, int key)
{
    RxText text = {input.text.count ? input.text.items : "", input.text.count};
    return (Event){.kind = kind, .key = key, .text = text};
}

/* Terminals paste a line break as CR. */
static void restore_line_breaks(void)
{
    char *text = input.text.items;
    for (size_t i = 0; i < input.text.count; i++)
        if (text[i] == '\r' && text[i + 1] != '\n')
            text[i] = '\n';
}

static Event read_paste(void)
{
    static const char END[] = "\033[201~";
    input.text.count = 0;
    for (int code; !text_ends_with(END) && (code = read_code(PASTE_WAIT)) != ERR;)
        keep_code(code);
    if (text_ends_with(END))
        input.text.count -= strlen(END);
    restore_line_breaks();
    return event_with_text(EVENT_PASTE, 0);
}

/* `column` and `row` count from 1. */
static Event mouse_event(long button, long column, long row)
{
    enum {
        MODIFIERS = 4 | 8 | 16,
        LEFT = 0,
        LEFT_MOVING = 32,
        WHEEL_UP = 64,
        WHEEL_DOWN = 65,
    };
    Event event = {.row = (int)(row - 1), .column = (int)(column - 1)};
    button &= ~MODIFIERS;
    if (button == LEFT || button == LEFT_MOVING) {
        event.kind = button == LEFT ? EVENT_CLICK : EVENT_DRAG;
    } else if (button == WHEEL_UP || button == WHEEL_DOWN) {
        event.kind = EVENT_WHEEL;
        event.turn = button == WHEEL_UP ? -1 : 1;
    }
    return event;
}

/* "button;column;row" and then M, or m for a release. */
static Event parse_mouse_report(char *at)
{
    long numbers[3] = {0};
    for (size_t i = 0; i < RX_COUNT_OF(numbers); i++)
        numbers[i] = strtol(at + (*at == ';'), &at, 10);
    return *at == 'M' ? mouse_event(numbers[0], numbers[1], numbers[2]) : (Event){0};
}

static Event read_old_mouse_report(void)
{
    int button = read_code(REST_WAIT), column = read_code(REST_WAIT), row = read_code(REST_WAIT);
    return mouse_event(button - ' ', column - ' ', row - ' ');
}

/* After an ESC [ that ncurses does not know as a key. */
static Event read_control_sequence(void)
{
    int code;
    while (input.text.count < LONGEST_SEQUENCE && (code = read_code(REST_WAIT)) != ERR) {
        keep_code(code);
        if (code >= '@')
            break;
    }
    if (text_ends_with("\033[200~"))
        return read_paste();
    if (text_ends_with("\033[M"))
        return read_old_mouse_report();
    if (input.text.count > 2 && input.text.items[2] == '<')
        return parse_mouse_report(input.text.items + 3);
    return event_with_text(EVENT_KEY, OTHER_KEY);
}

static Event read_after_escape(void)
{
    int code = read_code(0);
    if (code == ERR)
        return event_with_text(EVENT_KEY, ESCAPE);
    if (code == ESCAPE || (code > RUBOUT && code != KEY_BACKSPACE)) {
        ungetch(code);
        return event_with_text(EVENT_KEY, ESCAPE);
    }
    keep_code(code);
    return code == '[' ? read_control_sequence() : event_with_text(EVENT_KEY, ALT(code));
}

static Event read_rest_of_character(int first)
{
    for (int more = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3; more > 0; more--) {
        int code = read_code(REST_WAIT);
        if (code == ERR)
            break;
        if (code >= KEY_MIN || !rx_utf8_is_continuation((uint8_t)code)) {
            ungetch(code);
            break;
        }
        keep_byte(code);
    }
    return event_with_text(EVENT_KEY, OTHER_KEY);
}

static Event read_event(int code)
{
    input.text.count = 0;
    input.empty_reads = 0;
    if (code == '\n' || code == KEY_ENTER) {
        keep_byte(code == '\n' ? '\n' : '\r');
        return event_with_text(EVENT_KEY, '\r');
    }
    keep_code(code);
    if (code == ESCAPE)
        return read_after_escape();
    if (code >= 0xC0 && code < KEY_MIN)
        return read_rest_of_character(code);
    return event_with_text(EVENT_KEY, code == RUBOUT || code == '\b' ? KEY_BACKSPACE : code);
}

static Event wait_for_event(int milliseconds)
{
    int code = read_code(0);
    if (code != ERR)
        return read_event(code);
    int happened = signals_wait(terminal_input(), milliseconds);
    if (happened & (POLLHUP | POLLERR | POLLNVAL))
        return (Event){.kind = EVENT_END};
    if (!(happened & POLLIN))
        return (Event){0};
    code = read_code(0);
    if (code != ERR)
        return read_event(code);
    /* A signal can spoil one read; a terminal that is readable and never gives a byte has gone. */
    return (Event){.kind = ++input.empty_reads < MOST_EMPTY_READS ? EVENT_NONE : EVENT_END};
}

static void follow_signals(Event *event)
{
    if (signals_fatal())
        *event = (Event){.kind = EVENT_END};
    else if (signals_take(SIGINT))
        *event = (Event){.kind = EVENT_KEY, .key = CONTROL('C'), .text = rx_text("")};
    else if (terminal_follow_signals() && event->kind == EVENT_NONE)
        *event = (Event){.kind = EVENT_REDRAW};
}

static void fill_waiting(int milliseconds)
{
    follow_signals(&input.waiting);
    if (input.waiting.kind == EVENT_NONE)
        input.waiting = wait_for_event(milliseconds);
    if (input.waiting.kind == EVENT_NONE)
        follow_signals(&input.waiting);
}

Event events_peek(void)
{
    fill_waiting(0);
    return input.waiting;
}

Event events_next(int milliseconds)
{
    fill_waiting(milliseconds);
    Event event = input.waiting;
    if (event.kind != EVENT_END)
        input.waiting = (Event){0};
    return event;
}

void events_put_back_without_alt(Event event)
{
    event.key &= ~ALT(0);
    event.text = (RxText){event.text.data + 1, event.text.length - 1};
    input.waiting = event;
}

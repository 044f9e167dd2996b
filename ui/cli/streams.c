#include "ui/cli/streams.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "src/input/words.h"

#define DEFAULT_COLUMNS 80
#define FEWEST_COLUMNS 20
#define MOST_COLUMNS 10000

static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

/* With no locale named, or one that is not installed, UTF-8 is the best guess. The guess goes into
 * the environment because Readline sets the locale again from there. Returns whether it is UTF-8.
 */
static bool choose_locale(void)
{
    bool is_named = *variable("LC_ALL") || *variable("LC_CTYPE") || *variable("LANG");
    if ((!is_named || !setlocale(LC_CTYPE, "")) && setlocale(LC_CTYPE, "C.UTF-8"))
        setenv("LC_ALL", "C.UTF-8", true);
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

static Outlet outlet_for(FILE *file)
{
    bool is_terminal = isatty(fileno(file));
    bool is_dumb = !*variable("TERM") || strcmp(variable("TERM"), "dumb") == 0;
    return (Outlet){.file = file,
                    .is_terminal = is_terminal,
                    .takes_color = is_terminal && !is_dumb && !*variable("NO_COLOR")};
}

void streams_measure(Console *console)
{
    struct winsize size = {0};
    uint64_t columns = 0;
    if (console->out_outlet.is_terminal && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0)
        columns = size.ws_col;
    if (columns == 0 && !read_number(rx_text(variable("COLUMNS")), &columns))
        columns = console->out_outlet.is_terminal ? DEFAULT_COLUMNS : 0;
    console->columns = columns ? (size_t)RX_MIN(RX_MAX(columns, FEWEST_COLUMNS), MOST_COLUMNS) : 0;
}

void streams_attach(Console *console, Debugger *debugger)
{
    console->out_outlet = outlet_for(stdout);
    console->message_outlet = outlet_for(stderr);
    console->interactive = console->out_outlet.is_terminal && isatty(STDIN_FILENO);
    streams_measure(console);
    if (choose_locale())
        return;
    if (console->out_outlet.is_terminal) {
        Settings settings = debugger->settings;
        settings.ascii = true;
        debugger_set_settings(debugger, &settings);
    } else {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
}

Status streams_finish(const Console *console, Status status)
{
    int failure = console->out_outlet.failure;
    if (failure == 0 || failure == EPIPE)
        return status;
    fprintf(stderr, "error: cannot write to standard output: %s\n", strerror(failure));
    return STATUS_ERROR;
}

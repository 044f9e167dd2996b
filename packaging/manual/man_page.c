#include "packaging/manual/writers.h"

static const char OPENING[] =
    ".TH RXDBG 1 \"\" \"rxdbg " RX_VERSION "\" \"User Commands\"\n"
    ".ad l\n.nh\n"
    ".SH NAME\n"
    "rxdbg \\- step through a regular expression's match\n"
    ".SH SYNOPSIS\n"
    ".B rxdbg\n.br\n"
    "\\fBrxdbg\\fP [\\fIOPTIONS\\fP] \\fIPATTERN\\fP [\\fISUBJECT\\fP]\n.br\n"
    "\\fBrxdbg\\fP \\fICOMMAND\\fP [\\fIOPTIONS\\fP] \\fIPATTERN\\fP [\\fISUBJECT\\fP]\n"
    ".SH DESCRIPTION\n"
    "rxdbg is a debugger for Perl-compatible regular expressions. It records every step of a "
    "match, so that you can walk through it in both directions, learn why it fails, and find what "
    "makes it slow.\n.PP\n"
    "With no arguments it starts a prompt, or reads commands from a pipe. With a pattern it opens "
    "the full-screen debugger, where \\fB?\\fP lists the keys. A first word made only of "
    "lower-case letters is a command, and \\fB\\-\\-\\fP ends the options.\n";

static const char CLOSING[] =
    ".SH EXIT STATUS\n"
    ".TP\n.B 0\na match, success, or linear growth\n"
    ".TP\n.B 1\nno match, a failed \\fBexpect\\fP, or growth that is worse than linear\n"
    ".TP\n.B 2\nan error\n"
    ".TP\n.B 3\na budget ran out, or the growth is unknown\n"
    ".SH ENVIRONMENT\n"
    ".TP\n.B NO_COLOR\nturns colour off\n"
    ".TP\n.B XDG_STATE_HOME\n"
    "history and lesson progress are kept in its \\fIrxdbg\\fP folder; the default is "
    "\\fI\\(ti/.local/state\\fP\n"
    ".TP\n.B RXDBG_SAMPLES\nthe folder of lessons and sample scripts, when it has been moved\n"
    ".SH EXAMPLES\n"
    ".TP\nWalk through a match:\n"
    ".B rxdbg \\(aq(\\ew+)ing\\eb\\(aq \\(aqsinging on\\(aq\n"
    ".TP\nFind out whether a pattern can hang:\n"
    ".B rxdbg check \\(aq\\(ha(\\ew+\\es?)*$\\(aq\n"
    ".TP\nFind the lines of a log that cost most:\n"
    ".B rxdbg profile \\-\\-lines \\-F server.log \\(aq\\(ha(\\ew+\\es?)*$\\(aq\n"
    ".SH SEE ALSO\n"
    "\\fBpcre2pattern\\fP(3), \\fBperlre\\fP(1), and the manual in the installation's "
    "\\fIshare/doc/rxdbg\\fP folder.\n";

/* Text between backquotes is set in bold. Characters that roff would turn into typographic ones
 * are named, so that a pattern can be copied from the page. */
static void print_text(const char *text)
{
    static const char special[] = "\\-'^~\"";
    static const char *const names[] = {"\\e", "\\-", "\\(aq", "\\(ha", "\\(ti", "\\(dq"};
    RxText rest = rx_text(text);
    bool bold = false;
    printf("\\&");
    for (uint32_t at = 0; at < rest.length;) {
        uint32_t code = rx_utf8_next(rest, &at);
        const char *found = code < 0x80 ? strchr(special, (int)code) : NULL;
        bold ^= code == '`';
        if (found)
            printf("%s", names[found - special]);
        else if (code == '`')
            printf(bold ? "\\fB" : "\\fR");
        else if (code == '\n')
            printf("\n.br\n\\&");
        else
            printf(code < 0x80 ? "%c" : "\\[u%04X]", code);
    }
}

static void print_entry(const char *term, const char *meaning)
{
    printf(".TP\n\\fB");
    print_text(term);
    printf("\\fR\n");
    print_text(meaning);
    printf("\n");
}

static void print_flag(const Flag *flag)
{
    Buffer term = {0};
    if (flag->letter)
        buffer_printf(&term, "-%c, ", flag->letter);
    buffer_printf(&term, "--%s%s%s", flag->name, *flag->value ? " " : "", flag->value);
    if (flag_is_on_by_default(flag))
        buffer_printf(&term, ", --no-%s", flag->name);
    print_entry(term.data, flag->help);
    buffer_free(&term);
}

static void print_command(const Command *command, Place place)
{
    Buffer usage = {0};
    command_usage(command, place, &usage);
    print_entry(usage.data, command->summary);
    buffer_free(&usage);
    if (place != IN_SHELL)
        return;
    if (command->help) {
        printf(".IP\n");
        print_text(command->help);
        printf("\n");
    }
    printf(".RS\n");
    for (size_t i = 0; i < FLAG_TOTAL; i++) {
        if (command_owns(command, (FlagId)i))
            print_flag(&flag_table[i]);
    }
    printf(".RE\n");
}

void write_man_page(void)
{
    printf("%s.SH COMMANDS\n", OPENING);
    for (size_t i = 0; shell_command_at(i); i++)
        print_command(shell_command_at(i), IN_SHELL);

    printf(".SH OPTIONS\n");
    for (size_t i = 0; i < FLAG_TOTAL; i++) {
        if (flag_table[i].role != FLAG_ROLE_OWN)
            print_flag(&flag_table[i]);
    }
    printf(".SS Flavors\n");
    for (size_t i = 0; rx_flavor_at(i); i++)
        print_entry(rx_flavor_name(rx_flavor_at(i)), rx_flavor_title(rx_flavor_at(i)));
    printf(".SS Names for \\-o\n");
    for (size_t i = 0; rx_known_option(i); i++)
        print_entry(rx_known_option(i)->name, rx_known_option(i)->meaning);

    printf(".SH AT THE PROMPT\n"
           "Most of the commands above work there too, on the current pattern and subject. A "
           "unique prefix is enough, and \\fBhelp\\fP \\fINAME\\fP says more.\n");
    for (size_t i = 0; command_at(i); i++) {
        if (!(command_at(i)->places & IN_SHELL))
            print_command(command_at(i), IN_PROMPT);
    }
    printf("%s", CLOSING);
}

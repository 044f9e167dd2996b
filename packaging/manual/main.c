#include "packaging/manual/writers.h"

const Command *shell_command_at(size_t index)
{
    const Command *command;
    for (size_t i = 0; (command = command_at(i)); i++) {
        if ((command->places & IN_SHELL) && index-- == 0)
            break;
    }
    return command;
}

bool flag_is_on_by_default(const Flag *flag)
{
    return flag->id == FLAG_FAST_FORWARD;
}

const char *flag_choices(const Flag *flag)
{
    static Buffer words;
    buffer_clear(&words);
    for (size_t i = 0; flag->id == FLAG_FLAVOR && rx_flavor_at(i); i++)
        buffer_printf(&words, "%s ", rx_flavor_name(rx_flavor_at(i)));
    for (size_t i = 0; flag->id == FLAG_OPTION && rx_known_option(i); i++)
        buffer_printf(&words, "%s ", rx_known_option(i)->name);
    if (flag->type == FLAG_TYPE_CHOICE)
        buffer_printf(&words, "%s ", flag->value);
    for (char *bar = words.data; bar && (bar = strchr(bar, '|'));)
        *bar = ' ';
    if (words.length > 0)
        buffer_set_length(&words, words.length - 1);
    return buffer_string(&words);
}

void print_escaped(const char *text, const char *special, const char *escape)
{
    for (; *text; text++)
        printf("%s%c", strchr(special, *text) ? escape : "", *text);
}

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*write)(void);
    } writers[] = {
        {"man", write_man_page},
        {"bash", write_bash_completion},
        {"zsh", write_zsh_completion},
        {"fish", write_fish_completion},
    };
    for (size_t i = 0; count == 2 && i < RX_COUNT_OF(writers); i++) {
        if (strcmp(arguments[1], writers[i].name) == 0) {
            writers[i].write();
            return fflush(stdout) != 0 || ferror(stdout);
        }
    }
    fprintf(stderr, "usage: %s man|bash|zsh|fish\n", arguments[0]);
    return 2;
}

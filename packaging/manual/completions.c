#include "packaging/manual/writers.h"

#define HEADER "# Completion for rxdbg, made from its tables of commands and flags.\n"

/* The command that a line without one runs. */
static const Command *default_command(void)
{
    return command_named(rx_text("debug"));
}

/* The others take a pattern and a subject, which no shell can complete. */
static bool takes_files(const Command *command)
{
    return command->max_operands > 0 && command->needs < NEEDS_SOURCE;
}

static const char *long_form(const Flag *flag)
{
    return flag_is_on_by_default(flag) ? "no-" : "";
}

static void print_help(const Flag *flag, void (*print)(const char *text))
{
    print(flag_is_on_by_default(flag) ? "do not " : "");
    print(flag->help);
}

/* ---- bash ---- */

static void print_bash_values(const Flag *flag)
{
    printf("    --%s", flag->name);
    if (flag->letter)
        printf(" | -%c", flag->letter);
    if (flag->type == FLAG_TYPE_FILE)
        printf(") compopt -o default; return ;;\n");
    else
        printf(") COMPREPLY=($(compgen -W '%s' -- \"$word\")); return ;;\n", flag_choices(flag));
}

static void print_bash_command(const Command *command, const char *label)
{
    printf("    %s) files=%d flags='", label, takes_files(command));
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        if (command_takes(command, flag, IN_SHELL))
            printf(" --%s%s", long_form(flag), flag->name);
    }
    printf("' ;;\n");
}

void write_bash_completion(void)
{
    printf(HEADER "_rxdbg() {\n"
                  "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}\n"
                  "    local files flags\n"
                  "    COMPREPLY=()\n"
                  "    [[ $word == = ]] && word=\n"
                  "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
                  "    case $before in\n");
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        if (flag->type != FLAG_TYPE_SWITCH)
            print_bash_values(flag);
    }
    printf("    esac\n    case ${COMP_WORDS[1]} in\n");
    for (size_t i = 0; shell_command_at(i); i++)
        print_bash_command(shell_command_at(i), shell_command_at(i)->name);
    print_bash_command(default_command(), "*");
    printf("    esac\n"
           "    if [[ $word == -* ]]; then\n"
           "        COMPREPLY=($(compgen -W \"$flags\" -- \"$word\"))\n"
           "    elif ((COMP_CWORD == 1)); then\n"
           "        COMPREPLY=($(compgen -W '");
    for (size_t i = 0; shell_command_at(i); i++)
        printf(" %s", shell_command_at(i)->name);
    printf("' -- \"$word\"))\n"
           "    elif ((files)); then\n"
           "        compopt -o default\n"
           "    fi\n"
           "}\n"
           "complete -F _rxdbg rxdbg\n");
}

/* ---- zsh ---- */

/* Inside single quotes, and inside a field of an _arguments specification. */
static void print_zsh_text(const char *text)
{
    for (; *text; text++) {
        if (*text == '\'')
            printf("'\\''");
        else
            print_escaped((char[]){*text, '\0'}, "\\[]:", "\\");
    }
}

static void print_zsh_flag(const Flag *flag)
{
    bool has_value = flag->type != FLAG_TYPE_SWITCH;
    printf("            %s", has_value ? "'*'" : "");
    if (flag->letter)
        printf("{-%c%s,", flag->letter, has_value ? "+" : "");
    printf("--%s%s%s%s'[", long_form(flag), flag->name, has_value ? "=" : "",
           flag->letter ? "}" : "");
    print_help(flag, print_zsh_text);
    printf("]");
    if (flag->type == FLAG_TYPE_FILE)
        printf(":file:_files");
    else if (*flag_choices(flag))
        printf(":%s:(%s)", flag->name, flag_choices(flag));
    else if (has_value)
        printf(":%s: ", flag->name);
    printf("' \\\n");
}

static void print_zsh_command(const Command *command, const char *label)
{
    printf("    %s)\n        _arguments -s -S \\\n", label);
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        if (command_takes(command, flag, IN_SHELL))
            print_zsh_flag(flag);
    }
    printf("            '*:%s' ;;\n", takes_files(command) ? "file:_files" : "text: ");
}

void write_zsh_completion(void)
{
    printf("#compdef rxdbg\n" HEADER "local -a subcommands=(\n");
    for (size_t i = 0; shell_command_at(i); i++) {
        printf("    '%s:", shell_command_at(i)->name);
        print_zsh_text(shell_command_at(i)->summary);
        printf("'\n");
    }
    printf(")\n"
           "if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then\n"
           "    _describe command subcommands\n"
           "    return\n"
           "fi\n"
           "case $words[2] in\n");
    for (size_t i = 0; shell_command_at(i); i++)
        print_zsh_command(shell_command_at(i), shell_command_at(i)->name);
    print_zsh_command(default_command(), "*");
    printf("esac\n");
}

/* ---- fish ---- */

static void print_fish_text(const char *text)
{
    print_escaped(text, "\\'", "\\");
}

static void print_fish_flag(const Flag *flag)
{
    printf("complete -c rxdbg -n '");
    if (command_takes(default_command(), flag, IN_SHELL))
        printf("__fish_use_subcommand; or ");
    printf("__fish_seen_subcommand_from");
    for (size_t i = 0; shell_command_at(i); i++) {
        if (command_takes(shell_command_at(i), flag, IN_SHELL))
            printf(" %s", shell_command_at(i)->name);
    }
    printf("' -l %s%s", long_form(flag), flag->name);
    if (flag->letter)
        printf(" -s %c", flag->letter);
    if (flag->type == FLAG_TYPE_FILE)
        printf(" -r -F");
    else if (flag->type != FLAG_TYPE_SWITCH)
        printf(" -x -a '%s'", flag_choices(flag));
    printf(" -d '");
    print_help(flag, print_fish_text);
    printf("'\n");
}

void write_fish_completion(void)
{
    printf(HEADER "complete -c rxdbg -f\n");
    const Command *command;
    for (size_t i = 0; (command = shell_command_at(i)); i++) {
        printf("complete -c rxdbg -n __fish_use_subcommand -a %s -d '", command->name);
        print_fish_text(command->summary);
        printf("'\n");
        if (takes_files(command))
            printf("complete -c rxdbg -n '__fish_seen_subcommand_from %s' -F\n", command->name);
    }
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++)
        print_fish_flag(flag);
}

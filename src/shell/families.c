/* The list of all commands, in the order of the help. */
#include "src/shell/catalog.h"

/* Each is a feature's rows, ended by one without a name. */
extern const Command edit_commands[], match_commands[], batch_commands[], lines_commands[],
    motion_commands[], break_commands[], state_commands[], why_commands[], explain_commands[],
    examples_commands[], check_commands[], compare_commands[], scan_commands[], code_commands[],
    script_commands[], lesson_commands[], export_commands[], habit_commands[], session_commands[];

static const struct {
    const Command *commands;
    const char *heading;
} families[] = {
    {edit_commands, "Pattern and subject"},
    {match_commands, "Running the match"},
    {batch_commands, "Running the match"},
    {lines_commands, "Running the match"},
    {motion_commands, "Stepping"},
    {break_commands, "Breakpoints"},
    {state_commands, "Looking inside"},
    {why_commands, "Understanding a pattern"},
    {explain_commands, "Understanding a pattern"},
    {examples_commands, "Understanding a pattern"},
    {check_commands, "Understanding a pattern"},
    {compare_commands, "Understanding a pattern"},
    {scan_commands, "Source code"},
    {code_commands, "Source code"},
    {script_commands, "Scripts"},
    {lesson_commands, "Lessons and sharing"},
    {export_commands, "Lessons and sharing"},
    {habit_commands, "Other"},
    {session_commands, "Other"},
};

const Command *command_at(size_t index)
{
    for (size_t i = 0; i < RX_COUNT_OF(families); i++)
        for (const Command *command = families[i].commands; command->name; command++)
            if (index-- == 0)
                return command;
    return NULL;
}

const char *command_heading(const Command *command)
{
    for (size_t i = 0; i < RX_COUNT_OF(families); i++)
        for (const Command *member = families[i].commands; member->name; member++)
            if (member == command)
                return families[i].heading;
    return NULL;
}

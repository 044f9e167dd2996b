#include "src/commands/command.h"

const Command compare_commands[] = {
    {0},
};

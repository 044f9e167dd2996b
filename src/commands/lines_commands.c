#include "src/commands/command.h"

const Command lines_commands[] = {
    {0},
};

#include "src/debugger/findings.h"

#include "engine/base/text.h"
#include "src/base/memory.h"

static const struct {
    const char *name;
    Role role;
} levels[] = {
    [LEVEL_NONE] = {"none", ROLE_PLAIN},
    [LEVEL_NOTE] = {"note", ROLE_HEADING},
    [LEVEL_WARNING] = {"warning", ROLE_WARNING},
    [LEVEL_ERROR] = {"error", ROLE_BAD},
};

const char *level_name(Level level)
{
    return levels[level].name;
}

Role level_role(Level level)
{
    return levels[level].role;
}

void findings_add(Findings *findings, ScanFinding finding)
{
    RxArena *arena = &findings->arena;
    finding.file = memory_keep_if_set(arena, rx_text(finding.file)).data;
    finding.verdict = memory_keep_if_set(arena, rx_text(finding.verdict)).data;
    finding.question.pattern = memory_keep_if_set(arena, finding.question.pattern);
    finding.question.replacement = memory_keep_if_set(arena, finding.question.replacement);
    finding.slow_input = memory_keep_if_set(arena, finding.slow_input);
    PUSH(&findings->list, finding);
}

void findings_open(Findings *findings, size_t index, Debugger *debugger)
{
    const ScanFinding *finding = &findings->list.items[index];
    findings->current = index;
    debugger_reset(debugger);
    Settings settings = debugger->settings;
    settings.quoting = finding->quoting;
    debugger_set_settings(debugger, &settings);
    debugger_set_question(debugger, &finding->question);
    if (finding->slow_input.data)
        debugger_set_subject(debugger, finding->slow_input);
}

void findings_free(Findings *findings)
{
    if (!findings)
        return;
    free(findings->list.items);
    rx_arena_free(&findings->arena);
    free(findings);
}

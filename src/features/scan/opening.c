#include "src/features/scan/opening.h"

#include "src/base/memory.h"
#include "src/command/editing.h"
#include "src/input/words.h"
#include "src/page/say.h"

static void add_place(Page *page, const ScanFinding *finding)
{
    page_printf(page, ROLE_PLAIN, "%s:%u:%u", finding->file, finding->line, finding->column);
}

static void open_finding(Call *call, size_t index)
{
    Findings *findings = call->console->findings;
    const ScanFinding *finding = &findings->list.items[index];
    findings_open(findings, index, call->debugger);
    if (call->place == IN_SHELL)
        return;
    SAY(call->out, "Finding {} of {}, ", as_number((RxCount)index + 1),
        as_number((RxCount)findings->list.count));
    add_place(call->out, finding);
    SAY(call->out, ": {}.", as_styled(level_role(finding->level), finding->verdict));
    if (!call->console->in_tui) {
        page_end_wrapped(call->out, 0);
        SAY(call->out, "The pattern is {}", as_whole_code(finding->question.pattern));
    }
    page_end_line(call->out);
    editing_report(call, false);
}

static void add_finding(Findings *findings, const Entry *entry)
{
    const Check *check = entry->check;
    RxArena arena = {0};
    ScanFinding finding = {entry->file->path,
                           entry->place.line,
                           entry->place.column,
                           RX_MAX(check->level, LEVEL_NOTE),
                           check_verdict(check),
                           check->question,
                           .quoting = entry->use->quoting};
    finding.question.replacement = entry->replacement;
    if (check_is_slow(check))
        finding.slow_input = checkup_slow_input(&check->checkup, &arena);
    findings_add(findings, finding);
    rx_arena_free(&arena);
}

bool opening_start(Call *call, const Scan *scan, bool with_notes)
{
    Findings *findings = memory_alloc(1, sizeof *findings);
    for (size_t i = 0; i < scan->findings.count && findings->list.count < FINDINGS_MAX; i++)
        if (scan->findings.items[i]->use &&
            entry_is_listed(scan, scan->findings.items[i], with_notes))
            add_finding(findings, scan->findings.items[i]);
    if (findings->list.count == 0) {
        findings_free(findings);
        return false;
    }
    if (findings->list.count == FINDINGS_MAX)
        call_note(call, "note: only the worst %d findings are opened", FINDINGS_MAX);
    findings_free(call->console->findings);
    call->console->findings = findings;
    if (call->place == IN_SHELL)
        call->console->request = REQUEST_TUI;
    else
        debugger_remember(call->debugger);
    open_finding(call, 0);
    return true;
}

static void list_findings(Page *page, const Findings *findings)
{
    size_t first_line = page_line_count(page);
    for (size_t i = 0; i < findings->list.count; i++) {
        const ScanFinding *finding = &findings->list.items[i];
        page_printf(page, ROLE_CARET, "%s%zu", i == findings->current ? "> " : "", i + 1);
        page_end_cell(page, CELL_RIGHT);
        add_place(page, finding);
        page_end_cell(page, CELL_LEFT);
        page_add(page, level_role(finding->level), finding->verdict);
        page_end_cell(page, CELL_LEFT);
        SAY(page, "{}", as_code(finding->question.pattern));
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_CLIP);
}

Status opening_move(Call *call)
{
    const Findings *findings = call->console->findings;
    if (!findings)
        return call_fail(call, "there are no findings: `scan --open` looks for them");
    if (call->operand_count == 0) {
        list_findings(call->out, findings);
        return STATUS_OK;
    }
    RxText word = rx_text(call->operands[0]);
    uint64_t number = findings->current + 1;
    bool steps_on = word_begins(word, "next");
    if (steps_on || word_begins(word, "previous")) {
        if (number == (steps_on ? findings->list.count : 1))
            return call_fail(call, "this is the %s finding", steps_on ? "last" : "first");
        number = steps_on ? number + 1 : number - 1;
    } else if (!read_number(word, &number) || number < 1 || number > findings->list.count) {
        return call_fail(call, "give `next`, `previous`, or a number from 1 to %zu",
                         findings->list.count);
    }
    open_finding(call, (size_t)number - 1);
    return STATUS_OK;
}

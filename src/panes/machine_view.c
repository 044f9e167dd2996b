/* The machine's side of a match: its program, and its stack of choices. */
#include "src/base/memory.h"
#include "src/panes/window.h"

#define DEFAULT_CHOICES 30

static void describe_spare(Page *page, const Debugger *debugger, RxSpan spare)
{
    const size_t longest_counted = 4096;
    const RxTree *tree = rx_pattern_tree(debugger->pattern);
    spare = (RxSpan){RX_MIN(spare.start, spare.end), RX_MAX(spare.start, spare.end)};
    if (spare.end - spare.start > longest_counted) {
        SAY(page, " can give back {} more bytes", as_number(spare.end - spare.start));
        return;
    }
    size_t count = 0;
    for (uint32_t at = spare.start; at < spare.end; count++)
        subject_next(tree, debugger_subject(debugger), &at);
    SAY(page, " can give back {} more", as_number((RxCount)count));
}

static void describe_choice(Page *page, const Debugger *debugger, const RxChoice *choice)
{
    static const char *const offers[] = {
        [RX_DETAIL_TAKE_MORE] = "can take more at",
        [RX_DETAIL_NO_MORE] = "can take more at",
        [RX_DETAIL_ALTERNATIVE] = "can start at",
        [RX_DETAIL_LOOP_EXIT] = "can stop at",
        [RX_DETAIL_LOOP_AGAIN] = "can go again at",
        [RX_DETAIL_LOOK_NEARER] = "can restart from",
        [RX_DETAIL_LOOK_FURTHER] = "can restart before",
    };
    const size_t words_width = 18;
    const size_t narrowest = 7;
    bool loop = choice->detail == RX_DETAIL_LOOP_EXIT || choice->detail == RX_DETAIL_LOOP_AGAIN;
    const RxNode *whole = loop && choice->node ? rx_node_repeat(choice->node) : NULL;
    if (choice->detail == RX_DETAIL_ALTERNATIVE)
        whole = choice->node;
    RxText item = window_item(debugger, whole ? whole->span : choice->span);
    Piece name = item.length > 0 ? as_code(item) : as_words("the empty alternative");
    name.width = RX_MIN(name.width, RX_MAX(page_room(page), words_width + narrowest) - words_width);
    SAY(page, "{}", name);
    const char *offer = choice->detail < RX_COUNT_OF(offers) ? offers[choice->detail] : NULL;
    if (choice->detail == RX_DETAIL_GIVE_BACK)
        describe_spare(page, debugger, choice->spare);
    else
        SAY(page, " {} {}", as_words(offer ? offer : "acts if what follows fails, at"),
            as_offset(choice->pos));
}

static void add_open_groups(Page *page, const RxStep *step, Window window)
{
    const size_t most = 12;
    if (step->call_depth > 0)
        SAY(page, "inside {}", as_count(step->call_depth, "call"));
    for (uint32_t group = 1, shown = 0; group < step->group_count && shown < most; group++) {
        if (step->opened[group] == RX_UNSET)
            continue;
        SAY(page, "{}group {} is open from {}", as_words(page_column(page) > 0 ? "; " : ""),
            as_offset(group), as_offset(step->opened[group]));
        shown++;
    }
    if (page_column(page) > 0)
        window_end_line(page, window, 2);
}

void view_choices(Page *page, Debugger *debugger, Window window)
{
    const size_t roomy = 44;
    const RxStep *step = window_need_step(page, debugger, window);
    if (!step)
        return;
    size_t total = step->choices;
    if (total == 0) {
        window_remark(page, window, "no choices pending");
        if (window.height == 0 || (page->width >= roomy && window.height > 1))
            add_open_groups(page, step, window);
        return;
    }
    Slice slice = window_slice(page, window, total, 0);
    if (window.height == 0) {
        SAY(page, "{} to go back to if this path fails, the next first:",
            as_count(step->choices, "choice"));
        page_end_wrapped(page, 0);
        slice.end = RX_MIN(total, DEFAULT_CHOICES);
    }
    RxChoice *choices = memory_alloc(slice.end, sizeof *choices);
    slice.end = rx_trace_choices(debugger_trace(debugger), choices, slice.end);
    size_t first_line = page_line_count(page);
    for (size_t i = slice.first; i < slice.end; i++) {
        page->link = (Link){LINK_STEP, RX_MAX(choices[i].origin, 1)};
        if (window.height == 0 || page->width >= roomy) {
            SAY(page, window.height == 0 ? "  from step {}" : "from step {}",
                as_offset(page->link.value));
            page_end_cell(page, CELL_LEFT);
        }
        describe_choice(page, debugger, &choices[i]);
        page_end_line(page);
    }
    page_align_table(page, first_line, window_overflow(window));
    if (window.height == 0 && slice.end < total) {
        SAY(page, "  and {}", as_count((RxCount)(total - slice.end), "older one"));
        page_end_line(page);
    }
    free(choices);
    if (window.height == 0 || (page->width >= roomy && total < window.height))
        add_open_groups(page, step, window);
}

static uint32_t instruction_count(const RxPattern *pattern)
{
    if (!rx_make_bytecode(pattern))
        memory_exhausted();
    RxInstruction instruction;
    uint32_t low = 0;
    for (uint32_t high = UINT32_MAX; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (rx_instruction_at(pattern, middle, &instruction))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_instruction(Page *page, const Debugger *debugger, uint32_t pc, bool current,
                            bool with_meaning)
{
    const size_t source_width = 20;
    const size_t operands_width = page->width == 0 ? PAGE_UNLIMITED : page->width * 2 / 5;
    RxInstruction instruction;
    rx_instruction_at(debugger->pattern, pc, &instruction);
    page->link = (Link){LINK_PATTERN, instruction.span.start};
    if (current)
        page_focus_here(page);
    page_printf(page, current ? ROLE_CARET : ROLE_DIM, "%c%2s", current ? '>' : ' ',
                offset_text(page, pc).text);
    page_end_cell(page, CELL_RIGHT);
    page_add(page, current ? ROLE_CURRENT : ROLE_PLAIN, instruction.name);
    page_end_cell(page, CELL_LEFT);
    page_add_shortened(page, ROLE_PLAIN, rx_text(instruction.operands), 0, operands_width);
    page_end_cell(page, CELL_LEFT);
    page_add_shortened(page, ROLE_CODE, window_item(debugger, instruction.span), 0, source_width);
    if (with_meaning) {
        page_end_cell(page, CELL_LEFT);
        page_add(page, ROLE_DIM, instruction.meaning);
    }
    page_end_line(page);
}

static void add_opcode_key(Page *page, const RxPattern *pattern, uint32_t count)
{
    RX_ARRAY(const char *) seen = {0};
    page_gap(page);
    size_t first_line = page_line_count(page);
    RxInstruction instruction;
    for (uint32_t pc = 0; pc < count && rx_instruction_at(pattern, pc, &instruction); pc++) {
        size_t i = 0;
        while (i < seen.count && strcmp(seen.items[i], instruction.name) != 0)
            i++;
        if (i < seen.count)
            continue;
        PUSH(&seen, instruction.name);
        page_add(page, ROLE_DIM, instruction.name);
        page_end_cell(page, CELL_LEFT);
        page_add(page, ROLE_DIM, instruction.meaning);
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
    free(seen.items);
}

static void add_shortcuts(Page *page, const RxPattern *pattern)
{
    char text[256];
    for (size_t i = 0; rx_shortcut_at(pattern, i, text, sizeof text); i++) {
        if (i == 0)
            page_gap(page);
        page_add(page, ROLE_HEADING, "shortcut: ");
        page_paragraph(page, ROLE_PLAIN, "%s", text);
    }
}

void view_bytecode(Page *page, Debugger *debugger, Window window)
{
    const size_t roomy = 90;
    if (!window_need_tree(page, debugger, window))
        return;
    const RxStep *step = window_lit_step(debugger, window);
    uint32_t count = instruction_count(debugger->pattern);
    if (step && step->pc >= count)
        step = NULL; /* such as an attempt, which no instruction makes */
    Slice slice = window_slice(page, window, count, step ? step->pc : 0);
    Table table = table_begin(page, window);
    for (size_t pc = slice.first; pc < slice.end && table_make_room(&table); pc++) {
        add_instruction(page, debugger, (uint32_t)pc, step && step->pc == pc,
                        window.height > 0 && page->width >= roomy);
    }
    table_end(&table);
    if (window.height > 0)
        return;
    add_opcode_key(page, debugger->pattern, count);
    if (debugger->settings.optimize)
        add_shortcuts(page, debugger->pattern);
}

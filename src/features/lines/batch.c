#include "src/features/lines/batch.h"

#include "src/base/memory.h"
#include "src/base/parallel.h"
#include "src/page/values.h"

#define MOST_LINES 16384
#define MOST_BYTES ((size_t)2 << 20)
/* Lines are handed out several at a time, since most take less than the handing out. */
#define LINES_PER_PIECE 8

typedef struct {
    LineBatch *batch;
    const RxPattern *pattern;
    const RxSearch *search;
    atomic_uint *done; /* by piece: how many of its lines are */
    size_t first_open; /* no piece before it is still running */
} Counting;

static RxError *copy_error(const RxError *error)
{
    RxError *copy = memory_alloc(1, sizeof *copy);
    *copy = *error;
    return copy;
}

bool line_batch_add(LineBatch *batch, const TriedLine *line, const RxError *error)
{
    BatchedLine kept = {*line, error ? copy_error(error) : NULL};
    kept.line.text = memory_keep(&batch->texts, line->text);
    if (!error)
        kept.line.status = RX_PAUSED;
    PUSH(&batch->lines, kept);
    return batch->lines.count < MOST_LINES && batch->texts.size < MOST_BYTES;
}

static bool poll_crew(uint64_t executed, void *work)
{
    (void)executed;
    return !((Parallel *)work)->stopped;
}

static void count_piece(Parallel *work, size_t piece)
{
    const Counting *counting = work->data;
    RxSearch search = *counting->search;
    search.poll = poll_crew;
    search.poll_data = work;
    size_t end = RX_MIN((piece + 1) * LINES_PER_PIECE, counting->batch->lines.count);
    for (size_t i = piece * LINES_PER_PIECE; i < end && !work->stopped; i++) {
        BatchedLine *item = &counting->batch->lines.items[i];
        RxError error = {0};
        if (!item->error)
            line_count_steps(&item->line, counting->pattern, &search, &error);
        if (item->line.status == RX_PAUSED)
            item->line.status = RX_STOPPED;
        else if (!item->error && !status_is_answer(item->line.status))
            item->error = copy_error(&error);
        atomic_fetch_add_explicit(&counting->done[piece], 1, memory_order_relaxed);
    }
}

static bool report(Parallel *work)
{
    Counting *counting = work->data;
    while (counting->first_open + 1 < work->count &&
           counting->done[counting->first_open] == LINES_PER_PIECE)
        counting->first_open++;
    size_t index = counting->first_open * LINES_PER_PIECE + counting->done[counting->first_open];
    uint64_t number =
        counting->batch->lines.items[RX_MIN(index, counting->batch->lines.count - 1)].line.number;
    return counting->search->poll(number, counting->search->poll_data);
}

void line_batch_count(LineBatch *batch, const RxPattern *pattern, const RxSearch *search)
{
    size_t pieces = (batch->lines.count + LINES_PER_PIECE - 1) / LINES_PER_PIECE;
    Counting counting = {batch, pattern, search, memory_alloc(pieces + 1, sizeof(atomic_uint)), 0};
    parallel_run(
        &(Parallel){.count = pieces, .run = count_piece, .report = report, .data = &counting});
    free(counting.done);
}

void line_batch_free(LineBatch *batch)
{
    for (size_t i = 0; i < batch->lines.count; i++)
        free(batch->lines.items[i].error);
    free(batch->lines.items);
    rx_arena_free(&batch->texts);
    *batch = (LineBatch){0};
}

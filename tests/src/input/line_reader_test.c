#include <criterion/criterion.h>
#include <inttypes.h>
#include <unistd.h>

#include "engine/base/text.h"
#include "src/input/line_reader.h"
#include "tests/support/scratch.h"

TestSuite(line_reader, .timeout = 60, .fini = scratch_remove);

/* `wanted` has each line as "NUMBER=TEXT|", and a refused one as "NUMBER!|". */
static void expect_lines(RxText content, LineReaderOptions options, const char *wanted)
{
    RxError error;
    LineReader *reader = line_reader_open(scratch_write("lines", content), options, &error);
    Buffer seen = {0};
    RxText line;
    for (LineStatus status; (status = line_reader_next(reader, &line, &error)) < LINE_END;)
        buffer_printf(&seen, "%" PRIu64 "%s%s|", line_reader_number(reader),
                      status == LINE_READ ? "=" : "!", status == LINE_READ ? line.data : "");
    cr_expect(strcmp(buffer_string(&seen), wanted) == 0, "%.80s", buffer_string(&seen));
    cr_expect(content.length == 0 || line_reader_progress(reader) == 1);
    buffer_free(&seen);
    line_reader_close(reader);
}

Test(line_reader, line_ends)
{
    LineReaderOptions commands = {0};
    expect_lines(BYTES(""), commands, "");
    expect_lines(BYTES("a\n\nb\n"), commands, "1=a|2=|3=b|");
    expect_lines(BYTES("a\r\n\r\nb"), commands, "1=a|2=|3=b|");
    expect_lines(BYTES("a\r\rb\r"), commands, "1=a|2=|3=b|");
    expect_lines(BYTES("a\r\nb\rc"), (LineReaderOptions){.subjects = true}, "1=a\r|2=b\rc|");
}

Test(line_reader, decodes_as_files_are)
{
    expect_lines(BYTES("\xFF\xFE\xE9\0\r\0\n\0z\0"), (LineReaderOptions){0}, "1=é|2=z|");
    expect_lines(BYTES("\0x\0\n\0y"), (LineReaderOptions){0}, "1=x|2=y|");
    expect_lines(BYTES("\xE9\n"), (LineReaderOptions){.format.encoding = "latin1"}, "1=é|");
    expect_lines(BYTES("\xE9\n"), (LineReaderOptions){.format.bytes = true}, "1=\xE9|");
}

Test(line_reader, goes_on_after_invalid_text)
{
    expect_lines(BYTES("a\n\xE9\nb\n"), (LineReaderOptions){0}, "1=a|2!|3=b|");
    expect_lines(BYTES("\xFF\xFE\0\xD8\n\0z\0"), (LineReaderOptions){0}, "1!|2=z|");
}

Test(line_reader, goes_on_after_a_long_line)
{
    LineReaderOptions options = {.max_line = 3};
    expect_lines(BYTES("abc\r\nabcd\nok\nabcdef"), options, "1=abc|2!|3=ok|4!|");
    Buffer content = {0};
    buffer_printf(&content, "a\n%500000s\nb\n%500000s", "", "");
    expect_lines(buffer_text(&content), options, "1=a|2!|3=b|4!|");
    buffer_free(&content);
}

Test(line_reader, returns_a_line_while_the_pipe_stays_open)
{
    int ends[2];
    cr_assert(pipe(ends) == 0 && dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
    RxError error;
    LineReader *reader = line_reader_open("-", (LineReaderOptions){0}, &error);
    const RxText parts[] = {BYTES("\n"), BYTES("a\nb"), BYTES("c\n")};
    const char *const lines[] = {"", "a", "bc"};
    for (size_t i = 0; i < 3; i++) {
        RxText line;
        cr_assert(write(ends[1], parts[i].data, parts[i].length) > 0 &&
                  line_reader_next(reader, &line, &error) == LINE_READ &&
                  rx_text_equal(line, rx_text(lines[i])));
    }
    cr_expect(line_reader_progress(reader) < 0);
    line_reader_close(reader);
}
